"""Prints the least, mean and largest of VTK's measures of the hexahedra in a .vtu file."""
import json
import sys

import vtk

reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
figures = {}
for name in ["ScaledJacobian", "Skew", "MaxEdgeRatio", "Volume"]:
    quality = vtk.vtkMeshQuality()
    quality.SetInputConnection(reader.GetOutputPort())
    setter = "SetHexQualityMeasureTo" + name
    # Older releases spell one of them in the plural.
    getattr(quality, setter if hasattr(quality, setter) else setter + "s")()
    quality.Update()
    figures[name] = quality.GetOutput().GetFieldData().GetArray("Mesh Hexahedron Quality").GetTuple(0)[:3]
print(json.dumps(figures))
