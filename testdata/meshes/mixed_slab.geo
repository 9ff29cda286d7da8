// A slab that repeats in z. One half is a Cartesian grid and the other is skewed.
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0};
Point(3) = {2, 0.2, 0};
Point(4) = {2.1, 1.3, 0};
Point(5) = {1, 1, 0};
Point(6) = {0, 1, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6};
Curve Loop(2) = {2, 3, 4, -7};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Transfinite Curve{1:7} = 4;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};
made[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{2}; Recombine; };
Physical Surface("back") = {1, 2};
Physical Surface("front") = {made[0], made[6]};
Physical Volume("fluid") = {made[1], made[7]};
