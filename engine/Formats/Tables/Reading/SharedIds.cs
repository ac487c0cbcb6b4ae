namespace Timetabling.Formats.Tables.Reading;

/// <summary>Two rows that give one id to different things, as the sections or the meetings of a class often have.</summary>
internal static class SharedIds
{
    /// <param name="unreadHeader">The column that they differ in, if they agree in all that are read.</param>
    public static void Refuse(Row row, Row earlier, Column id, string noun, string? unreadHeader)
    {
        var header = row.Header;
        var table = header.Schema.Name;
        var where = earlier.Header == header ? $"row {earlier.Number}" : earlier.Place;
        var differing = header.Schema.Columns.FirstOrDefault(column => row.Text(column) != earlier.Text(column));
        var difference = unreadHeader ?? (differing is null ? "" : header.NameOf(differing));
        var fault = $"is also in {where}, with other details{(difference == "" ? "" : $": they differ in {difference}")}.";
        var remedy = $"Keep one row, or give each {noun} its own id";
        if (row.UnreadDifferencesFrom(earlier).Find(UnreadColumns.IsTerm) is { } unread)
        {
            var only = Mapping.Option($"{table}.{NameMap.Only}", $"{unread}:{earlier.TextUnder(unread)}");
            row.Fault(id, $"is also in {where}, for another {unread}. Timetable one at a time, as with {only}.");
        }
        else if (unreadHeader is null)
        {
            row.Fault(id, $"{fault} {remedy}.");
        }
        else
        {
            // Enrolments that name the shared id then find it as a course.
            var idHeader = header.NameOf(id);
            var hasCourse = header.Sources.Keys.Any(column => column.Name == "course");
            var join =
                Mapping.Option($"{table}.{id.Name}", $"{idHeader}+{unreadHeader}")
                + (hasCourse ? "" : $" {Mapping.Option($"{table}.course", idHeader)}");
            var ignore = Mapping.Option($"{table}.{NameMap.Ignore}", unreadHeader);
            row.Fault(id, $"{fault} If each row is a meeting, add {join}. If they are one, add {ignore}.");
        }
    }
}
