<?xml version="1.0" encoding="UTF-8"?>
<!-- The kinds of drawing that shared-mime-info doesn't know. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-visio-web-drawing">
    <comment>Visio web drawing</comment>
    <generic-icon name="image-x-generic"/>
    <glob pattern="*.vdw"/>
  </mime-type>
  <mime-type type="application/x-visio-xml">
    <comment>Visio XML drawing</comment>
    <generic-icon name="image-x-generic"/>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.vdx"/>
    <glob pattern="*.vsx"/>
    <glob pattern="*.vtx"/>
  </mime-type>
</mime-info>
