// A chain link in mm: two half circles of radius 20 joined by straight sides 40 long.
// gmsh -1 chain-link.geo -o chain-link.msh
R = 20;
L = 40;
Point(1) = {0, L/2, 0};
Point(2) = {0, -L/2, 0};
Point(3) = {R, 0, 0};
Point(4) = {R, L/2, 0};
Point(5) = {0, L/2 + R, 0};
Point(6) = {-R, L/2, 0};
Point(7) = {-R, -L/2, 0};
Point(8) = {0, -L/2 - R, 0};
Point(9) = {R, -L/2, 0};
Line(1) = {9, 3};
Line(2) = {3, 4};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 6};
Line(5) = {6, 7};
Circle(6) = {7, 2, 8};
Circle(7) = {8, 2, 9};
Transfinite Curve{1, 2} = 3;
Transfinite Curve{3:7} = 5;
Physical Point("top") = {5};
Physical Point("bottom") = {8};
Physical Point("side") = {3};
Physical Curve("sides") = {1, 2, 5};
Physical Curve("bends") = {3, 4, 6, 7};
Mesh.ElementOrder = 2;
