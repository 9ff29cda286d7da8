// A quarter of a ring between radii 1 and 2, of split triangles. With
// "-setnumber solid 1" it is extruded to a height of 1, of split tetrahedra, which
// meet in every orientation. Its area and its volume are 3 pi / 4.
// "split 0" keeps the triangles or tetrahedra. "layers 1" gives prisms and hexahedra.
DefineConstant[solid = 0, size = 0.6, split = 1, layers = 0];
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0, size};
Point(3) = {2, 0, 0, size};
Point(4) = {0, 2, 0, size};
Point(5) = {0, 1, 0, size};
Line(1) = {2, 3};
Line(3) = {4, 5};
If (layers)
  Point(6) = {Sqrt(0.5), Sqrt(0.5), 0, size};
  Point(7) = {Sqrt(2), Sqrt(2), 0, size};
  Line(2) = {7, 6};
  Circle(4) = {3, 1, 7};
  Circle(5) = {7, 1, 4};
  Circle(6) = {5, 1, 6};
  Circle(7) = {6, 1, 2};
  Curve Loop(1) = {1, 4, 2, 7};
  Curve Loop(2) = {-2, 5, 3, 6};
  Plane Surface(1) = {1};
  Plane Surface(2) = {2};
  Recombine Surface{1};
  Extrude {0, 0, 1} { Surface{1, 2}; Layers{layers}; Recombine; }
Else
  Circle(2) = {3, 1, 4};
  Circle(4) = {5, 1, 2};
  Curve Loop(1) = {1:4};
  Plane Surface(1) = {1};
  If (solid)
    Extrude {0, 0, 1} { Surface{1}; }
  EndIf
EndIf
If (solid)
  Physical Surface("wall") = Abs(CombinedBoundary{ Volume{:}; });
  Physical Volume("fluid") = Volume{:};
Else
  Physical Curve("wall") = {1:4};
  Physical Surface("fluid") = {1};
EndIf
Mesh.SubdivisionAlgorithm = split * (1 + solid);
