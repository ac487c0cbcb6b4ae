using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The courses: those of the courses table, with their rules on days, and any more that the events name.</summary>
internal sealed class CourseCatalogue
{
    private static readonly Column MinDays = Column.Optional("min_days", "working_days min_working_days");
    private static readonly Column MinApart = Column.Optional("min_days_apart", "days_apart");
    private static readonly Column MaxApart = Column.Optional("max_days_apart");

    private readonly List<Course> courses;
    private readonly List<Row> rows;

    public CourseCatalogue(Table? table)
    {
        rows = Ids.Define(table, CourseId, Limits.Events);
        courses =
        [
            .. rows.Select((row, c) => new Course(Ids.Ids[c], row.Whole(MinDays, 0, Limits.DaysInAWeek) ?? 0, ApartOf(row))),
        ];
    }

    public static Schema Schema { get; } =
        new("courses", "course modules subjects", CourseId, Title, MinDays, MinApart, MaxApart) { Codes = [CourseId] };

    public IdIndex Ids { get; } = new("course");

    public ImmutableArray<Course> All => [.. courses];

    /// <summary>Empty for a course that is not in the courses table.</summary>
    public string TitleOf(int course) => course < rows.Count ? rows[course].Text(Title) : "";

    public int Add(string id)
    {
        courses.Add(new Course(id, 0, DaysApart.OnDifferentDays));
        return Ids.Add(id);
    }

    /// <summary>A course's rules on days count its lectures, so they may have nothing to apply to.</summary>
    public void CheckAgainst(ImmutableArray<CourseEvent> events)
    {
        var byCourse = events.ToLookup(e => e.Course);
        foreach (var (course, row) in rows.Index())
        {
            var id = courses[course].Id;
            var lectures = byCourse[course].Count(e => e.IsLecture);
            var rule = Array.Find([MinDays, MinApart, MaxApart], column => !row.IsBlank(column));
            if (!byCourse.Contains(course))
            {
                row.Note(CourseId, "no events", $"no event is of {Phrases.Quote(id)}.");
            }
            else if (lectures == 0 && rule is not null)
            {
                row.Warn(
                    rule,
                    "no lectures",
                    $"it counts lectures, and {id} has none, so it is not applied. Change its events' kind.",
                    id
                );
            }
            else if (lectures < courses[course].MinDays)
            {
                row.Warn(
                    MinDays,
                    "few lectures",
                    $"{id} has only {Phrases.Count(lectures, "lecture")}, so no timetable can meet it. "
                        + "Add a row for each meeting.",
                    id
                );
            }

            courses[course] = lectures == 0 ? courses[course] with { MinDays = 0 } : courses[course];
        }
    }

    private static DaysApart ApartOf(Row row)
    {
        var least = row.Whole(MinApart, 0, Limits.DaysInAWeek);
        var most = row.Whole(MaxApart, 0, Limits.DaysInAWeek);
        if (least > most)
        {
            row.Fault(MaxApart, "is less than min_days_apart. Change one of them.");
        }

        return new DaysApart(
            least ?? Math.Min(DaysApart.OnDifferentDays.Least, most ?? Limits.DaysInAWeek),
            most ?? DaysApart.OnDifferentDays.Most
        );
    }
}
