"""Prints what VTK makes of the curved cells in a .vtu file, by its own shape functions and node places."""
import json
import sys

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()

first = grid.GetCell(0)
size = first.GetNumberOfPoints()
places = np.array([first.GetParametricCoords()[i] for i in range(3 * size)]).reshape(size, 3)


def weights(place):
    values = [0.0] * size
    first.EvaluateLocation(vtk.reference(0), list(place), [0.0] * 3, values)
    return np.array(values)


roots, shares = np.polynomial.legendre.leggauss(6)
gauss = np.stack(np.meshgrid(*[(roots + 1) / 2] * 3), -1).reshape(-1, 3)
shares = np.prod(np.meshgrid(*[shares / 2] * 3), 0).ravel()
slopes = np.array([[(weights(at + step) - weights(at - step)) / 2e-5 for step in 1e-5 * np.eye(3)] for at in gauss])

points = vtk_to_numpy(grid.GetPoints().GetData())
cells = points[vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, size)]
jacobians = np.linalg.det(np.einsum('gan,cnx->cgax', slopes, cells - cells[:, :1]))
trilinear = np.prod(np.where(places[None, :8] > 0.5, places[:, None], 1 - places[:, None]), 2)

print(json.dumps(dict(
    type=first.GetCellType(),
    nodes=size,
    volume=float((jacobians @ shares).sum()),
    leastJacobian=float(jacobians.min()),
    offTrilinear=float(np.abs(trilinear @ cells[:, :8] - cells).max()),
)))
