init ready
ready -> sent : send
sent -> ready : lose
sent -> mended : repair
mended -> mended : send
