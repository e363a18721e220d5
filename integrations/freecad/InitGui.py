"""FreeCAD runs this file when it starts, and so gets the workbench."""

import FreeCADGui
import ropedrive_workbench

FreeCADGui.addWorkbench(ropedrive_workbench.RopedriveWorkbench())
