// A cylinder of diameter 1 in a domain that reaches 40 diameters from it.
Point(1) = {0, 0, 0};
Point(2) = {0.5, 0, 0};
Point(3) = {0, 0.5, 0};
Point(4) = {-0.5, 0, 0};
Point(5) = {0, -0.5, 0};
Point(6) = {0.9, 0, 0};
Point(7) = {0, 0.9, 0};
Point(8) = {-0.9, 0, 0};
Point(9) = {0, -0.9, 0};
Point(10) = {40, -40, 0};
Point(11) = {40, 40, 0};
Point(12) = {-40, 40, 0};
Point(13) = {-40, -40, 0};

// A structured ring holds the boundary layer.
For i In {0:3}
  Circle(1 + i) = {2 + i, 1, 2 + (i + 1) % 4};
  Circle(5 + i) = {6 + i, 1, 6 + (i + 1) % 4};
  Line(9 + i) = {2 + i, 6 + i};
  Line(13 + i) = {10 + i, 10 + (i + 1) % 4};
EndFor
For i In {0:3}
  Curve Loop(1 + i) = {9 + i, 5 + i, -(9 + (i + 1) % 4), -(1 + i)};
  Plane Surface(1 + i) = {1 + i};
EndFor
Transfinite Curve{1:8} = 7;
Transfinite Curve{9:12} = 4 Using Progression 1.3;
Transfinite Surface{1:4};

Curve Loop(5) = {13:16};
Curve Loop(6) = {5:8};
Plane Surface(5) = {5, 6};

// Elements grow away from the cylinder, and slowly along its wake.
Field[1] = MathEval;
Field[1].F = "0.2 + 0.04*Fabs(x) + 0.3*Sqrt(Max(-x, 0)^2 + Max(x - 15, 0)^2 + Max(Fabs(y) - 1.5, 0)^2)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;

Physical Curve("cylinder") = {1:4};
Physical Curve("far") = {13:16};
Physical Surface("fluid") = {1:5};

Mesh.RecombineAll = 1;
Mesh.ElementOrder = 3;
