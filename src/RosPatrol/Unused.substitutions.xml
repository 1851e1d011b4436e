<linker>
  <!-- Nothing calls this, and it is the one method of the library that the native compiler cannot vouch for. -->
  <assembly fullname="ExcelDataReader">
    <type fullname="ExcelDataReader.ExcelDataReader`2">
      <method signature="System.Type GetFieldType(System.Int32)" body="remove" />
    </type>
  </assembly>
</linker>
