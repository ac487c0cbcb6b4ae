using System.Buffers.Binary;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>
/// Finds cells that hold an error in an .xls file, which the library gives as blank. The records are the BoolErr and the
/// Formula of Microsoft's "[MS-XLS]: Excel Binary File Format": a type, a length, a row, a column, a format and a value.
/// </summary>
internal static class XlsErrors
{
    /// <summary>A cell's name, such as B7; null if there is none.</summary>
    public static string? FirstIn(ReadOnlySpan<byte> bytes)
    {
        for (var rest = bytes; !rest.IsEmpty; rest = rest[1..])
        {
            var code = rest switch
            {
                [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var value, 1, ..] => value,
                [0x06, 0x00, _, _, _, _, _, 0, _, _, 2, 0, var value, 0, 0, 0, 0xFF, 0xFF, ..] => value,
                _ => -1,
            };

            // The codes of #NULL!, #DIV/0!, #VALUE!, #REF!, #NAME?, #NUM! and #N/A.
            if (code is 0x00 or 0x07 or 0x0F or 0x17 or 0x1D or 0x24 or 0x2A)
            {
                return $"{Letters(rest[6])}{BinaryPrimitives.ReadUInt16LittleEndian(rest[4..]) + 1}";
            }
        }

        return null;
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
