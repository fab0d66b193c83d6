// A portal frame 4000 mm wide and 3000 mm high, in two-node lines.
// gmsh -1 portal-frame.geo -o portal-frame.msh
L = 4000;
H = 3000;
Point(1) = {0, 0, 0};
Point(2) = {0, H, 0};
Point(3) = {L/2, H, 0};
Point(4) = {L, H, 0};
Point(5) = {L, 0, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {5, 4};
Transfinite Curve{1:4} = 5;
Physical Point("left_foot") = {1};
Physical Point("left_knee") = {2};
Physical Point("midspan") = {3};
Physical Point("right_foot") = {5};
Physical Curve("columns") = {1, 4};
Physical Curve("girder") = {2, 3};
