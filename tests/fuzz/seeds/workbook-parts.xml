<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>M1</t></is></c><c r="C1" t="s"><v>1</v></c></row><row r="2"><c r="A2" t="str"><v>J1</v></c><c r="B2" s="1"><v>4</v></c><c r="C2"><f>B2+1</f><v>5</v></c></row></sheetData></worksheet>
<worksheet><sheetData><row><c><v>1</v></c><c t="e"><v>#N/A</v></c></row></sheetData></worksheet>
<sst><si><t>job</t></si><si><r><t>M</t></r><r><t>2</t></r></si></sst>
<styleSheet><numFmts><numFmt numFmtId="164" formatCode="h:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>
