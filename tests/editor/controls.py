"""Prints the role and name of each control that a screen reader finds in the editor: controls.py PNSMOOTH-EDIT.
Needs a display and a session bus."""
import subprocess
import sys

import pyatspi
from desktop import eventually

ROLES = ("push button", "toggle button", "check box", "spin button", "combo box", "slider")
editor = subprocess.Popen([sys.argv[1]])
try:
    def controls():
        return [c for app in pyatspi.Registry.getDesktop(0) if app
                for c in pyatspi.findAllDescendants(app, lambda c: c.getRoleName() in ROLES)]

    for control in eventually(controls):
        print(control.getRoleName(), control.name, sep="\t")
finally:
    editor.kill()
