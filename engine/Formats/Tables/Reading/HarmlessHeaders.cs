namespace Timetabling.Formats.Tables.Reading;

/// <summary>
/// Headers of columns that no timetable depends on, such as names and addresses. Any other that is not read might be a
/// misspelt one of ours, or a wish that the timetable will not keep.
/// </summary>
internal static class HarmlessHeaders
{
    private static readonly string[] Whole = Names.Keys(
        "id no sno slno srno serial serial_no row index unnamed_0 created_at updated_at date_of_birth total"
    );

    private static readonly string[] LastWords = Names.Keys(
        "name names firstname lastname fullname surname forename initials email mail phone telephone mobile address url gender "
            + "sex nationality dob title description note notes comment comments remark remarks grade gpa credit credits ects "
            + "created updated modified timestamp"
    );

    // "Lecturer name" is harmless beside "Lecturer id", and otherwise is all that says who teaches.
    private static readonly string[] Parties = Names.Keys(
        "teacher instructor lecturer tutor professor faculty staff examiner invigilator room venue building group section "
            + "batch day time week"
    );

    /// <summary>Whether a column is a serial number or a timestamp, in which even duplicate rows differ.</summary>
    public static bool NumbersTheRows(Header header, int position) => Whole.Contains(header.Keys[position]);

    public static bool Contains(Header header, int position)
    {
        var key = header.Keys[position];
        // A programme's year is a detail of a student, but tells one group from another.
        var isOfGroups =
            header.Sources.Keys.Any(column => column.Name == "group")
            && header.Sources.Keys.All(column => column.Name != "student");
        if (Whole.Contains(key) || (header.Schema.Harmless.Contains(key) && !isOfGroups))
        {
            return true;
        }

        bool IsRead(string party) =>
            header.Schema.Name.StartsWith(party, StringComparison.Ordinal)
            || header.Sources.Values.Any(source =>
                source.Positions.Any(at => header.Keys[at].Contains(party, StringComparison.Ordinal))
            );

        var words = Names.Words(header.Row[position]).FindAll(word => !Names.IsCounter(word));
        return words is [.., var last] && LastWords.Contains(last) && words.Where(Parties.Contains).All(IsRead);
    }
}
