Point(1)={0,0,0};Point(2)={10,0,0};Point(3)={20,0,0};Point(4)={20,10,0};Point(5)={10,10,0};
Line(1)={1,2};Line(2)={3,2};Line(3)={3,4};
Transfinite Curve{1:3}=3;
Physical Point("wall")={1};Physical Point("tip")={4};Physical Point("ends")={1,4};
Physical Curve("all")={1,-2,3};Physical Curve("level part")={1,2};Physical Curve(77)={3};
