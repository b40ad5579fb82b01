"""Prints what VTK finds in a .vtu file: signed volumes by material, block numbers, and the area of each patch."""
import json
import sys

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
quality = vtk.vtkMeshQuality()
quality.SetInputConnection(reader.GetOutputPort())
quality.SetHexQualityMeasureToVolume()
quality.Update()

grid = reader.GetOutput()
points = vtk_to_numpy(grid.GetPoints().GetData())
volumes = vtk_to_numpy(quality.GetOutput().GetCellData().GetArray('Quality'))
blocks, materials = (vtk_to_numpy(grid.GetCellData().GetArray(name)) for name in ('block', 'material'))

groups = {}
for index in range(grid.GetFieldData().GetNumberOfArrays()):
    array = grid.GetFieldData().GetArray(index)
    values = vtk_to_numpy(array)
    if array.GetName().startswith('material:'):
        groups[array.GetName()] = float(volumes[materials == values[0]].sum())
    else:
        a, b, c, d = points[values.T]
        groups[array.GetName()] = (np.cross(c - a, d - b).sum(axis=0) / 2).tolist()

print(json.dumps(dict(points=len(points), blocks=len(np.unique(blocks)), groups=groups)))
