<!-- The whole sample, and its right half stretched. -->
<emf>
  <StretchDIBits source="0 0 48 32" point="10 30" size="90 60"/>
  <StretchDIBits source="24 0 24 32" point="110 30" size="80 60"/>
</emf>
