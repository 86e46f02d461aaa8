<!-- Blue text in a bold serif font. -->
<wmf>
  <SetWindowExt width="200" height="120"/>
  <SetBkMode mode="1"/>
  <CreateFontIndirect height="-30" weight="700" face="Times New Roman"/>
  <SelectObject object="0"/>
  <SetTextColor color="#2e6fba"/>
  <TextOut x="40" y="40" length="8" text="Metafile"/>
</wmf>
