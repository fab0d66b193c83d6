// The 40 degrees of a 6206 bearing's outer race between two balls, in mm, about the x axis.
// gmsh -1 outer-race.geo -o outer-race.msh
R = 29;
half = 20*Pi/180;
Point(1) = {0, 0, 0};
Point(2) = {R*Cos(half), -R*Sin(half), 0};
Point(3) = {R, 0, 0};
Point(4) = {R*Cos(half), R*Sin(half), 0};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Transfinite Curve{1, 2} = 5;
Physical Point("start") = {2};
Physical Point("ball") = {3};
Physical Point("end") = {4};
Physical Curve("race") = {1, 2};
Mesh.ElementOrder = 2;
