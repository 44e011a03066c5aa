init home
home {ready} -> browsing
browsing {} -> browsing, home, paying
paying {} -> home
crashed {} -> crashed
