"""Users' projects on disk, safe among several tabs and servers, and after a crash."""
