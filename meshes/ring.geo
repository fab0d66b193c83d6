// A closed ring of radius 29 mm, in 16 three-node lines.
// gmsh -1 ring.geo -o ring.msh
R = 29;
Point(1) = {0, 0, 0};
Point(2) = {R, 0, 0};
Point(3) = {0, R, 0};
Point(4) = {-R, 0, 0};
Point(5) = {0, -R, 0};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 2};
Transfinite Curve{1:4} = 5;
Physical Point("right") = {2};
Physical Point("top") = {3};
Physical Point("left") = {4};
Physical Point("bottom") = {5};
Physical Curve("ring") = {1:4};
Mesh.ElementOrder = 2;
