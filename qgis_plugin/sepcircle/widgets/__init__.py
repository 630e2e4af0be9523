"""The widgets of the dialogs that QGIS lacks. Only a QGIS with windows imports them."""
