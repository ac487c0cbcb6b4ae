using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The teachers table, and who teaches each event.</summary>
internal sealed class EventTeachers
{
    public static readonly Column Candidates = Column.Optional(
        "teachers",
        "teacher candidates lecturers lecturer instructors instructor staff teacher_id teacher_ids instructor_id instructor_ids "
            + "lecturer_id staff_id tutors tutor professors professor taught_by teacher_name instructor_name lecturer_name"
    );

    public static readonly Column CoTeachers = Column.Optional("co_teachers", "co_teacher co_instructors co_instructor");
    public static readonly Column Needed = Column.Optional("teachers_needed", "number_of_teachers staff_needed");

    private const int MostWeeklyHours = 7 * 24;

    // The paper on fuzzy genetic timetabling gives each lab two teachers.
    private const int TeachersOfALab = 2;

    private static readonly Column MinHours = Column.Optional("min_hours", "minimum_hours min");
    private static readonly Column IdealHours = Column.Optional("ideal_hours", "preferred_hours target_hours hours ideal");
    private static readonly Column MaxHours = Column.Optional("max_hours", "maximum_hours max");

    private readonly List<Row> listed;
    private readonly List<Teacher> teachers;
    private readonly TeacherNames names;
    private readonly bool hasAny;

    public EventTeachers(Table? table, List<Row> events)
    {
        listed = Ids.Define(table, TeacherId, Limits.Teachers);
        teachers = [.. listed.Select((row, t) => new Teacher(Ids.Ids[t], HoursOf(row)))];
        var named = events.SelectMany(row => CellText.Items($"{row.Text(Candidates)};{row.Text(CoTeachers)}")).ToList();
        names = new TeacherNames(new IdIndex("teacher", Ids.Ids), named);
        hasAny = named.Count > 0;
    }

    public static Schema Schema { get; } =
        new(
            "teachers",
            "teacher staff lecturers instructors",
            [TeacherId, MinHours, IdealHours, MaxHours, DayLimitColumns.MaxHoursPerDay, DayLimitColumns.MaxDays]
        )
        {
            Harmless = [.. Names.Keys("department dept faculty school rank designation position office")],
        };

    public IdIndex Ids { get; } = new("teacher");

    public ImmutableArray<Teacher> All => [.. teachers];

    /// <summary>The limits on their days.</summary>
    public IEnumerable<ProblemRule> Rules =>
        listed.SelectMany((row, teacher) => DayLimitColumns.RulesOf(row, new() { Teachers = [teacher] }));

    /// <summary>Who could teach an event, and how many of them must.</summary>
    public (ImmutableArray<int> Candidates, int Needed) Of(Row row, bool isLab)
    {
        var main = Read(row, Candidates);
        var co = Read(row, CoTeachers);
        ImmutableArray<int> candidates = [.. main.Teachers.Union(co.Teachers)];
        var isAll = Names.Key(row.Text(Needed)) is "all" or "both";
        var given = isAll ? candidates.Length : row.Whole(Needed, 0, Limits.TeachersOfAnEvent);
        if (given > candidates.Length + main.Placeholders + co.Placeholders)
        {
            row.Fault(
                Needed,
                $"is more than the {Phrases.Count(candidates.Length, "teacher")} named. Name more, with ; between them."
            );
        }
        else if (co.Teachers.Count > 0 && given < candidates.Length)
        {
            row.Fault(Needed, "is fewer than those named, but with co_teachers they all teach. Clear one of the cells.");
        }

        // "Ash & Birch" teach together, where "Ash; Birch" are a choice.
        var areTogether = co.Teachers.Count > 0 || main.AreJoined;
        var usual = isLab ? TeachersOfALab : 1;
        var needed = Math.Min(candidates.Length, given ?? (areTogether ? candidates.Length : usual));
        if (needed > Limits.TeachersOfAnEvent)
        {
            row.Fault($"it has more than the limit of {Limits.TeachersOfAnEvent} teachers at once. Name fewer.");
        }

        WarnOfUnused(row, candidates.Length, needed);
        return (needed == 0 ? [] : candidates, needed);
    }

    /// <summary>Tells of listed teachers who have no event, or that no event has any.</summary>
    public void ReportIdle(Table events, ImmutableArray<CourseEvent> all)
    {
        if (!hasAny)
        {
            var wereMeant = listed.Count > 0 || events.Has(Candidates);
            events.Faults.Add(
                new Warning(
                    $"{events.Place}: no event has a teacher, so nothing keeps a teacher from having two at once. Add a teachers "
                        + "column, or name yours with --map events.teachers=HEADER.",
                    wereMeant
                )
            );
            return;
        }

        var busy = all.SelectMany(e => e.Teachers).ToHashSet();
        foreach (var (_, row) in listed.Index().Where(teacher => !busy.Contains(teacher.Index)))
        {
            row.Note(TeacherId, "idle", $"no event names {Phrases.Quote(row.Text(TeacherId))}.");
        }
    }

    private static WeeklyHours? HoursOf(Row row)
    {
        int? MinutesIn(Column column) =>
            row.HoursAsMinutes(
                column,
                text => Clock.AnyHoursAsMinutes(text) is <= 60 * MostWeeklyHours and var time ? (int)Math.Round(time) : null,
                "Write hours such as 8 or 7.5."
            );

        var least = MinutesIn(MinHours);
        var ideal = MinutesIn(IdealHours);
        var most = MinutesIn(MaxHours);
        if (least > ideal || ideal > most || least > most)
        {
            row.Fault("the hours are out of order. They should run from min_hours through ideal_hours to max_hours.");
        }

        return (least ?? ideal ?? most) is null
            ? null
            : new WeeklyHours(least ?? 0, ideal, most ?? 2 * ideal ?? 60 * MostWeeklyHours);
    }

    private void WarnOfUnused(Row row, int candidates, int needed)
    {
        if (needed < candidates && !row.Has(Needed) && Names.Key(row.Header.NameOf(Candidates)) != "candidates")
        {
            var options = row
                .Header.Sources[Candidates]
                .Positions.Select(at => Mapping.Option("events.co_teachers", row.Header.NameOf(at)));
            row.Warn(
                Candidates,
                "choices",
                $"only {needed} of {Phrases.Quote(row.Text(Candidates))} will teach it. If they all do, "
                    + $"add {string.Join(' ', options)}. If it is a choice, say so with a teachers_needed column."
            );
        }

        if (hasAny && row.IsBlank(Candidates) && row.IsBlank(CoTeachers) && row.IsBlank(Needed))
        {
            row.Warn(Candidates, "none", $"{row.Text(EventId)} has no teacher. Name one, or write TBA.", row.Text(EventId));
        }
    }

    private Cell Read(Row row, Column column)
    {
        var found = new List<int>();
        var placeholders = 0;
        var areJoined = false;
        var items = row.Ids(column);
        foreach (var item in items)
        {
            var people = CellText.IsPlaceholder(item) ? [item] : names.PeopleIn(item, row, column);
            areJoined = items.Count == 1 && people.Length > 1;
            foreach (var name in people)
            {
                if (CellText.IsPlaceholder(name))
                {
                    placeholders++;
                    row.Note(column, "placeholders", $"{Phrases.Quote(name)} is read as no teacher yet.", name);
                }
                else
                {
                    found.Add(Ids.Find(name, row, column) ?? Add(name, row, column));
                }
            }
        }

        return new Cell(found, placeholders, areJoined);
    }

    private int Add(string id, Row row, Column column)
    {
        if (listed.Count > 0)
        {
            row.Warn(
                column,
                "unlisted",
                $"{Phrases.Quote(id)} is not in the teachers table, and is taken for one more teacher. Add them there, "
                    + "or correct it here.",
                id
            );
        }

        if (teachers.Count >= Limits.Teachers)
        {
            throw row.Error(OverLimit.Of(Limits.Teachers, "teachers"));
        }

        teachers.Add(new Teacher(id));
        return Ids.Add(id);
    }

    /// <summary>What one cell names: teachers, placeholders such as TBA, and whether they are joined, as by "and".</summary>
    private sealed record Cell(List<int> Teachers, int Placeholders, bool AreJoined);
}
