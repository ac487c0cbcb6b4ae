using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>The columns of the events table that say how a course's students are shared among its events.</summary>
internal sealed class SectionColumns
{
    public static readonly Column OneOf = Column.Optional("one_of", "basket elective_basket subpart");
    public static readonly Column Limit = Column.Optional("limit", "section_limit enrolment_limit enrollment_limit max_students");
    public static readonly Column Parent = Column.Optional("parent", "parent_event parent_section parent_class");
    public static readonly Column Configuration = Column.Optional("configuration", "config");

    // The first spelling of each name, so that "Lab" and "lab" are one.
    private readonly Dictionary<string, string> spellings = [];

    /// <summary>The events with their parents, which must be of the same course and not lead round in a circle.</summary>
    public static ImmutableArray<CourseEvent> WithParents(ImmutableArray<CourseEvent> events, List<Row> rows, IdIndex ids)
    {
        var parents = rows.Select((row, e) => ParentOf(row, events[e], events, ids)).ToArray();

        // Each walk up stops at an event that an earlier walk has passed. One that meets itself has found a circle.
        var walkOf = new int?[events.Length];
        for (var first = 0; first < events.Length; first++)
        {
            int? e = first;
            while (e is { } here && walkOf[here] is null)
            {
                walkOf[here] = first;
                e = parents[here];
            }

            if (e is { } again && walkOf[again] == first)
            {
                rows[again]
                    .Fault(Parent, "leads round in a circle: an event cannot descend from itself. Clear one of the cells.");
                parents[again] = null;
            }
        }

        return [.. events.Select((held, e) => held with { Parent = parents[e] })];
    }

    /// <summary>A one_of reaches no further than its course, which is not what a basket of whole courses would mean.</summary>
    public static void WarnOfLoneChoices(ImmutableArray<CourseEvent> events, List<Row> rows)
    {
        var alone = Enumerable
            .Range(0, events.Length)
            .GroupBy(e => events[e].Course)
            .Where(course => course.Count() == 1 && events[course.First()].OneOf != "")
            .Select(course => course.First());
        foreach (var basket in alone.GroupBy(e => events[e].OneOf).Where(basket => basket.Count() > 1))
        {
            var ids = Phrases.List(basket.Select(e => events[e].Id), most: 4);
            rows[basket.First()]
                .Warn(
                    OneOf,
                    "several courses",
                    $"{ids} are of different courses, so there is no choice between them. If there should be, clear their course."
                );
        }
    }

    public CourseEvent AddTo(CourseEvent held, Row row)
    {
        held = held with { OneOf = NameIn(row, OneOf), Configuration = NameIn(row, Configuration) };
        var limit = row.Whole(Limit, 0, Limits.Students);
        if (held.IsSection && held.Course is null)
        {
            row.Fault(Configuration, "is a way of taking a course, but the event has no course. Name one.");
            return held with { OneOf = "", Configuration = "" };
        }

        if (limit is not null && !held.IsSection)
        {
            row.Warn(
                Limit,
                "no section",
                $"it is not applied, since everyone enrolled attends {held.Id}. Give it and its alternatives a one_of or, "
                    + "for the seats that it needs, a size."
            );
        }

        return held with { Limit = held.IsSection ? limit : null };
    }

    private static int? ParentOf(Row row, CourseEvent child, ImmutableArray<CourseEvent> events, IdIndex ids)
    {
        if (row.IsBlank(Parent) || row.Id(Parent) is not { } id)
        {
            return null;
        }

        // A section such as A is known only with its course.
        var parent = ids.Find(id, row, Parent) ?? ids.Find(Source.Join(row.Text(EventTable.Course), id));
        var fault = parent is not { } found ? "is not in the events table. Add it there, or correct it here."
            : events[found].Course != child.Course ? $"is not of the same course as {child.Id}. Name an event of its course."
            : events[found].IsSection && !child.IsSection
                ? $"is a section, but {child.Id} is not. Give {child.Id} and its alternatives a one_of."
            : null;
        if (fault is not null)
        {
            row.Fault(Parent, fault);
        }

        return fault is null ? parent : null;
    }

    private string NameIn(Row row, Column column)
    {
        var name = row.IsBlank(column) ? "" : row.Id(column) ?? "";
        spellings.TryAdd(CellText.LooseId(name), name);
        return name == "" ? "" : spellings[CellText.LooseId(name)];
    }
}
