<linker>
  <!-- Nothing calls this, and it is the one method of the library that the native compiler cannot vouch for. -->
  <assembly fullname="ExcelDataReader">
    <type fullname="ExcelDataReader.ExcelDataReader`2">
      <method name="GetFieldType" body="remove" />
    </type>
  </assembly>
</linker>
