// A quarter of a ring between radii 1 and 2, of split triangles. With
// "-setnumber solid 1" it is extruded to a height of 1, of split tetrahedra, which
// meet in every orientation. Its area and its volume are 3 pi / 4.
DefineConstant[solid = 0, size = 0.6, split = 1];
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0, size};
Point(3) = {2, 0, 0, size};
Point(4) = {0, 2, 0, size};
Point(5) = {0, 1, 0, size};
Line(1) = {2, 3};
Circle(2) = {3, 1, 4};
Line(3) = {4, 5};
Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
If (solid)
  made[] = Extrude {0, 0, 1} { Surface{1}; };
  Physical Surface("wall") = {1, made[0], made[{2:5}]};
  Physical Volume("fluid") = {made[1]};
Else
  Physical Curve("wall") = {1:4};
  Physical Surface("fluid") = {1};
EndIf
Mesh.SubdivisionAlgorithm = split * (1 + solid);
