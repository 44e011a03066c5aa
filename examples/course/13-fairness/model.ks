init idle
idle {} -> idle, asked
asked {request} -> asked, chosen
chosen {scheduled} -> served, idle
served {grant} -> idle
