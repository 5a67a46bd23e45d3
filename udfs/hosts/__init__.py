"""The programs that hold a workbook, each with its `Host` and whatever installs its link to Python.

Each step of an installer yields `Finding`s, so that install, uninstall and doctor report alike.
"""
