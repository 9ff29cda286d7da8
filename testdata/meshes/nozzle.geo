// The upper half of a plane nozzle. Its height falls from 1 to 0.6 at x = 0, and
// each end is a straight duct.
For i In {0:40}
  x = -4 + i / 5;
  Point(100 + i) = {x, 1 - 0.4 * Cos(Pi * x / 8)^2, 0};
EndFor
Point(1) = {-6, 0, 0};
Point(2) = {6, 0, 0};
Point(3) = {6, 1, 0};
Point(4) = {-6, 1, 0};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {140, 3};
Spline(4) = {100:140};
Line(5) = {4, 100};
Line(6) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4, -5, -6};
Plane Surface(1) = {1};
Transfinite Curve{1} = 13;
Transfinite Curve{4} = 9;
Transfinite Curve{2, 3, 5, 6} = 3;
Transfinite Surface{1} = {1, 2, 3, 4};
Recombine Surface{1};

Physical Curve("inlet") = {6};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3, 4, 5};
Physical Surface("air") = {1};
Mesh.ElementOrder = 3;
