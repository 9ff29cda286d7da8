// The front half of a cylinder of radius 1, and room for its bow shock from Mach 3 up.
DefineConstant[ cells = 32 ];  // From the wall outward, and along each quarter.

Point(1) = {0, 0, 0};
Point(2) = {0, 1, 0};
Point(3) = {-1, 0, 0};
Point(4) = {0, -1, 0};
Point(5) = {3, 0, 0};
Point(6) = {0, 4, 0};
Point(7) = {-2, 0, 0};
Point(8) = {0, -4, 0};

For i In {0:2}
  Line(5 + i) = {2 + i, 6 + i};
EndFor
For i In {0:1}
  Circle(1 + i) = {2 + i, 1, 3 + i};
  Circle(3 + i) = {6 + i, 5, 7 + i};
  Curve Loop(1 + i) = {5 + i, 3 + i, -(6 + i), -(1 + i)};
  Plane Surface(1 + i) = {1 + i};
EndFor
Transfinite Curve{1:7} = cells + 1;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};

Physical Curve("cylinder") = {1, 2};
Physical Curve("far") = {3, 4};
Physical Curve("outlet") = {5, 7};
Physical Surface("fluid") = {1, 2};

Mesh.ElementOrder = 3;
