using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>Classes that go by several codes. Where the codes have rows of their own, the rows become one event.</summary>
internal sealed class CrossListings
{
    private readonly Partition together;
    private readonly List<int>[] otherCourses;
    private readonly Dictionary<int, int> rowCounts;

    /// <summary>Each code is another row's event, or a course, or else becomes one more name for the row's own event.</summary>
    public CrossListings(List<ListedEvent> listed, IdIndex events, CourseCatalogue courses)
    {
        together = new Partition(listed.Count);
        otherCourses = [.. listed.Select(_ => new List<int>())];
        var codes = listed.SelectMany((one, e) => one.Event.AlsoListedAs.Select(code => (Code: code, Event: e)));
        foreach (var naming in codes.GroupBy(named => CellText.LooseId(named.Code)))
        {
            var (code, first) = naming.First();
            var all = naming.Select(named => named.Event).Distinct().ToList();
            var row = listed[first].Row;
            var areOfOneCourse =
                listed[first].Event.Course is { } course
                && all.Count > 1
                && all.TrueForAll(e => listed[e].Event.Course == course);
            if (events.Find(code, row, AlsoListedAs) is { } other)
            {
                all.ForEach(e => together.Join(e, other));
            }
            else if (courses.Ids.Find(code) is not null || areOfOneCourse)
            {
                var named = courses.Ids.Find(code, row, AlsoListedAs) ?? courses.Add(code);
                all.ForEach(e => otherCourses[e].Add(named));
            }
            else
            {
                events.AddAlias(code, first);
                all.ForEach(e => together.Join(e, first));
            }
        }

        JoinThoseThatMeetTogether(listed);
        rowCounts = Enumerable.Range(0, listed.Count).CountBy(together.Leader).ToDictionary();
    }

    /// <summary>Whether another row is of the same class.</summary>
    public bool SharesItsMeeting(int e) => rowCounts[together.Leader(e)] > 1;

    public ImmutableArray<int> OtherCoursesOf(int e) => [.. otherCourses[e]];

    /// <summary>
    /// Puts each class, with everyone who is enrolled under any of its codes, in the place of one of its rows.
    /// </summary>
    /// <returns>For each row, that place.</returns>
    public int[] Merge(ListedEvent[] listed, Course[] courses, Func<int, int> headCount)
    {
        var places = Enumerable.Range(0, listed.Length).ToArray();
        var classes = places.GroupBy(together.Leader).Select(rows => rows.ToList()).ToList();
        RefuseUnevenSections(classes, listed);
        foreach (var rows in classes.Where(rows => rows.Count > 1))
        {
            // A course's sections must all stay in one course.
            var kept = listed[rows[0]].Event.IsSection
                ? rows.MinBy(e => listed[e].Event.Course)
                : rows.MinBy(e => listed[e].Event.AlsoListedAs.IsEmpty);
            foreach (var other in rows.Where(e => e != kept))
            {
                if (
                    listed[kept].Event is { IsSection: true, Course: { } to }
                    && listed[other].Event.Course is { } from
                    && from != to
                )
                {
                    courses[to] = courses[to] with { Students = [.. courses[to].Students.Union(courses[from].Students).Order()] };
                    courses[from] = courses[from] with { Students = [] };
                }

                listed[kept] = Merged(listed[kept], listed[other], headCount);
                places[other] = kept;
            }
        }

        return places;
    }

    /// <summary>Whoever takes either course is put in the same sections, so the courses must have the same ones.</summary>
    private static void RefuseUnevenSections(List<List<int>> classes, ListedEvent[] listed)
    {
        var sharing = new Dictionary<int, HashSet<int>>();
        foreach (var rows in classes.Select(rows => rows.ConvertAll(e => listed[e])))
        {
            var courses = rows.Where(one => one.Event.IsSection).Select(one => one.Event.Course!.Value).ToHashSet();
            var isUneven = courses.Count > 0 && !rows.TrueForAll(one => one.Event.IsSection);
            foreach (var course in courses)
            {
                isUneven |= !sharing.TryAdd(course, courses) && !sharing[course].SetEquals(courses);
            }

            if (isUneven)
            {
                rows[0]
                    .Row.Fault(
                        "a section can share a meeting with another course only if all their sections do. Pair each with one of "
                            + "the other course in also_listed_as, or keep the rows of one course and name the other there."
                    );
            }
        }
    }

    private static ListedEvent Merged(ListedEvent kept, ListedEvent other, Func<int, int> headCount)
    {
        var (first, second) = (kept.Event, other.Event);
        var haveChoices = first.FixedTeachers != first.Teachers || second.FixedTeachers != second.Teachers;
        var teachers = haveChoices && !first.Teachers.IsEmpty ? first.Teachers : [.. first.Teachers.Union(second.Teachers)];
        ImmutableArray<int> rooms = kept.Rooms.IsEmpty ? other.Rooms : kept.Rooms;
        var difference =
            first.Length != second.Length || !first.Times.SequenceEqual(second.Times) ? "length or pattern"
            : kept.Further.Length != other.Further.Length ? "number of meetings"
            : first.Weeks != second.Weeks ? "weeks"
            : first.RoomsNeeded != second.RoomsNeeded || (!other.Rooms.IsEmpty && !rooms.ToHashSet().SetEquals(other.Rooms))
                ? "rooms"
            : second.Teachers.Except(teachers).Any() ? "teachers"
            : null;
        if (difference is not null)
        {
            other.Row.Warn(
                "unlike listings",
                $"{second.Id} is one class with {first.Id}, whose row gives the {difference} for both. Make them agree."
            );
        }

        // Someone who is enrolled under both codes needs one seat.
        var twice = first.Students.Intersect(second.Students).Sum(headCount);
        var seats = (first.Seats ?? second.Seats) is null
            ? (int?)null
            : Math.Clamp((first.Seats ?? first.Limit ?? 0) + (second.Seats ?? second.Limit ?? 0) - twice, 0, Limits.Students);
        var codes = first.AlsoListedAs.Append(second.Id).Concat(second.AlsoListedAs);
        int[] itsCourse = second.Course is { } course ? [course] : [];
        return kept with
        {
            Rooms = rooms,
            OtherCourses = [.. kept.OtherCourses.Union(itsCourse).Union(other.OtherCourses)],
            Event = first with
            {
                Students = [.. first.Students.Union(second.Students).Order()],
                Seats = seats,
                Limit = first.Limit + second.Limit is { } limit ? Math.Min(limit, Limits.Students) : null,
                Teachers = teachers,
                TeachersNeeded = !haveChoices ? teachers.Length
                    : first.Teachers.IsEmpty ? second.TeachersNeeded
                    : first.TeachersNeeded,
                Features = [.. first.Features.Union(second.Features)],
                Departments = [.. first.Departments.Union(second.Departments)],
                AlsoListedAs = [.. codes.Prepend(first.Id).DistinctBy(CellText.LooseId).Skip(1)],
            },
        };
    }

    /// <summary>
    /// An export shows a cross-listing only by rows that have a teacher in one room at once or, with no room, the same teachers.
    /// </summary>
    private void JoinThoseThatMeetTogether(List<ListedEvent> listed)
    {
        static IEnumerable<string> TeachersOf(ListedEvent one) =>
            one.Rooms.IsEmpty ? [string.Join(';', one.Event.Teachers.Order())] : one.Event.Teachers.Select(who => $"{who}");

        var meetings =
            from e in Enumerable.Range(0, listed.Count)
            let one = listed[e]
            where one.Event is { Teachers.IsEmpty: false, IsSection: false } && one.Rooms.Length == one.Event.RoomsNeeded
            where OwnTimes.IsGiven(one.Row, OwnTimes.Days) && OwnTimes.IsGiven(one.Row, OwnTimes.Start)
            let when = string.Join('\0', OwnTimes.All.Select(one.Row.Text))
            from teachers in TeachersOf(one)
            group e by (when, string.Join(';', one.Rooms), teachers, one.Event.Weeks);
        foreach (var meeting in meetings)
        {
            var first = meeting.First();
            foreach (var e in meeting.Where(e => together.Leader(e) != together.Leader(first)))
            {
                together.Join(first, e);
                listed[e]
                    .Row.Warn(
                        "meet together",
                        $"{listed[e].Event.Id} has the time, room and teacher of {listed[first].Event.Id}, so they are "
                            + "taken for one class. Say so in also_listed_as or, if they are held in turn, give their weeks."
                    );
            }
        }
    }
}
