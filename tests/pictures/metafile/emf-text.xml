<!-- Bold text at given advances, and red text that rises at 20 degrees. -->
<emf>
  <SetBkMode mode="1"/>
  <ExtCreateFontIndirectW object="1" height="-24" weight="700" face="Courier New"/>
  <SelectObject object="1"/>
  <ExtTextOutW point="10 8" text="Spaced" advance="22"/>
  <ExtCreateFontIndirectW object="2" height="-24" escapement="200" orientation="200" weight="400"
                          face="Courier New"/>
  <SelectObject object="2"/>
  <SetTextColor color="#c00000"/>
  <SetTextAlign mode="24"/>
  <ExtTextOutW point="60 105" text="Rising" advance="14"/>
</emf>
