using Timetabling.Formats.Tables.Reading;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Courses.EventTable;

namespace Timetabling.Formats.Courses;

/// <summary>Finds the columns of an events table that their headers alone do not give away.</summary>
internal static class EventTableShape
{
    /// <summary>Whether the events give their own times, as a registrar's export does, and can then be the only table.</summary>
    public static bool IsExport(Book book) =>
        ReadsOwnTimes(book)
        && book.Peek(EventTable.Schema).Exists(header => header.Has(OwnTimes.Days) && header.Has(OwnTimes.Start));

    public static bool NamesPatterns(Book book) => book.Peek(EventTable.Schema).Exists(header => header.Has(EventTimes.Pattern));

    /// <summary>Whether a column is headed as sections are, of which a student takes one.</summary>
    public static bool IsOfSections(Header header, Column column) =>
        header.Sources.TryGetValue(column, out var source)
        && header.Keys[source.Parts[0][^1]].StartsWith("section", StringComparison.Ordinal);

    private static bool ReadsOwnTimes(Book book) =>
        book.HasSheetFor(PatternTable.Schema) || !book.HasSheetFor(CoursePeriods.Schema);

    public static void Find(Header header, Book book)
    {
        FacultyColumn.Settle(header, book);

        // Sections are often lettered within each course, and then an event is known by both.
        if (SectionAndCourse(header) is var (section, course) && AreSectionsRepeated(book))
        {
            header.Sources[EventId] = Source.Joining([.. course, section]);
            header.Note($"the event is read as {header.NameOf(EventId)}.");
        }

        FindTimes(header, book);
        if (header.Has(OwnTimes.Days) && !header.Mapped.Contains(EventId) && AreIdsSharedByCrns(header))
        {
            header.Note($"the event is read as {header.NameOf(Crn)}, since several have one {header.NameOf(EventId)}.");
            header.Ignored.UnionWith(header.Sources[EventId].Positions);
            header.Sources[EventId] = header.Sources[Crn];
        }

        if (!book.HasSheetFor(Tables.RoomTable.ForCourses))
        {
            EventRooms.JoinBuilding(header);
        }
    }

    /// <summary>A column that the other tables give no meaning to is left unread, and so gets a warning.</summary>
    private static void FindTimes(Header header, Book book)
    {
        if (!ReadsOwnTimes(book))
        {
            foreach (var column in OwnTimes.All.Append(EventTimes.Pattern).Except(header.Mapped))
            {
                header.Sources.Remove(column);
            }
        }

        if (header.Has(OwnTimes.Days) || header.Has(OwnTimes.Start))
        {
            header.Note(
                "an event's own days and hours say how often and how long it meets, and it may be moved to any such time. "
                    + "To keep one where it is, pin it."
            );
        }
    }

    private static (int Section, ImmutableArray<int> Course)? SectionAndCourse(Header header) =>
        header.Found(EventId) is { } section
        && IsOfSections(header, EventId)
        && header.Sources.GetValueOrDefault(Course) is { Parts: [var course] }
            ? (section, course)
            : null;

    /// <summary>Whether two courses have a section of one name, in any of the table's sheets.</summary>
    private static bool AreSectionsRepeated(Book book)
    {
        var sections =
            from header in book.Peek(EventTable.Schema)
            where SectionAndCourse(header) is not null
            from row in header.Body
            select (Section: header.Sources[EventId].TextOf(row), Course: header.Sources[Course].TextOf(row));
        return sections.Distinct().CountBy(pair => pair.Section).Any(courses => courses.Value > 1);
    }

    /// <summary>
    /// Whether only the registrar's reference numbers tell some classes apart, as where sections are left blank.
    /// </summary>
    private static bool AreIdsSharedByCrns(Header header) =>
        header.Has(EventId)
        && header.Has(Crn)
        && header
            .Body.Select(row => (Id: header.Sources[EventId].TextOf(row), Crn: header.Sources[Crn].TextOf(row)))
            .Where(names => names.Crn != "")
            .Distinct()
            .CountBy(names => names.Id)
            .Any(crns => crns.Value > 1);
}
