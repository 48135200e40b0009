<?xml version="1.0"?>
<network>
<networkStructure><nodes>
<node id="Köln"/><node id="b"/></nodes><links>
<link id="l"><source>Köln</source><target>b</target><preInstalledModule><capacity>10.5</capacity></preInstalledModule></link></links></networkStructure>
</network>
