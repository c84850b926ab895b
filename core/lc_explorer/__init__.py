"""LC Explorer: quantum graph states under local complementation."""
