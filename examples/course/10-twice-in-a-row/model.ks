init clear
clear {} -> clear, whiff
whiff {smoke} -> clear, thick
thick {smoke} -> ringing
ringing {alarm} -> clear
