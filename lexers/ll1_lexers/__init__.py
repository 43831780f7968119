"""The bundled lexers, each with its grammar beside it. They are installed as any other plugin is."""
