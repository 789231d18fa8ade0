<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
    <magic>
      <match type="string" offset="0" value="ISO-10303-21;"/>
    </magic>
  </mime-type>
  <mime-type type="model/iges">
    <comment>IGES model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.iges"/>
    <glob pattern="*.igs"/>
  </mime-type>
  <mime-type type="model/x-rib">
    <comment>RenderMan scene</comment>
    <glob pattern="*.rib"/>
    <magic>
      <match type="string" offset="0" value="##RenderMan"/>
    </magic>
  </mime-type>
  <!-- Differences between texts are .patch files too. The low weight leaves those their own type
       unless the content is clearly a model. -->
  <mime-type type="model/x-tesspot-patch">
    <comment>tesspot model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.patch" weight="40"/>
    <magic priority="60">
      <match type="string" offset="0" value="# tesspot .patch file"/>
      <match type="string" offset="0" value="surface">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0:2048" value="\nsurface">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0" value="curve">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0:2048" value="\ncurve">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0" value="triangle">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0:2048" value="\ntriangle">
        <match type="string" offset="0:4096" value="\npoints"/>
      </match>
      <match type="string" offset="0" value="coons">
        <match type="string" offset="0:4096" value="\nborder "/>
      </match>
      <match type="string" offset="0:2048" value="\ncoons">
        <match type="string" offset="0:4096" value="\nborder "/>
      </match>
      <match type="string" offset="0" value="formula">
        <match type="string" offset="0:4096" value="\nrange "/>
      </match>
      <match type="string" offset="0:2048" value="\nformula">
        <match type="string" offset="0:4096" value="\nrange "/>
      </match>
    </magic>
  </mime-type>
</mime-info>
