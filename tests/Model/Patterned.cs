using System.Globalization;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>
/// Weeks with patterns and sections, small enough to check by eye. A time is written as "MWF 9:00 50", with R for Thursday, and
/// perhaps its weeks: "MWF 9:00 50 1-7".
/// </summary>
internal static class Patterned
{
    public static Period Time(string text)
    {
        var words = text.Split(' ');
        var days = words[0].Sum(letter => 1 << "MTWRF".IndexOf(letter));
        var first = int.TrailingZeroCount(days);
        var range = words.Skip(3).SelectMany(weeks => weeks.Split('-')).Select(Number).ToList();
        return new Period(first, TimeOnly.Parse(words[1], CultureInfo.InvariantCulture), Number(words[2]))
        {
            DayPattern = days >> first,
            Weeks = range.Count == 0 ? Weeks.Every : Weeks.Of(Enumerable.Range(range[0], range[^1] - range[0] + 1)),
            Pattern = "standard",
        };
    }

    /// <summary>Gives each event its times, with ";" between, in place of the periods. There are no costs.</summary>
    public static CourseProblem Meeting(this CourseProblem problem, params string[] times)
    {
        var own = Array.ConvertAll(times, list => list.Split("; ").Select(Time).ToList());
        ImmutableArray<Period> periods = [.. own.SelectMany(list => list).Distinct().OrderBy(PeriodOrder.KeyOf)];
        ImmutableArray<Allowed> TimesOf(int e) =>
            [.. own[e].Select(time => periods.IndexOf(time)).Order().Select(period => new Allowed(period))];

        return problem with
        {
            Periods = periods,
            CourseEvents = [.. problem.CourseEvents.Select((held, e) => held with { Times = TimesOf(e) })],
            Weights = new CourseWeights(),
        };
    }

    /// <summary>Each event at the earliest of its times, in a room, or unplaced for -1.</summary>
    public static Timetable InRooms(this CourseProblem problem, params int[] rooms)
    {
        var all = problem.In([.. rooms.Select((room, e) => (problem.PossibleStarts(e).First(), room))]);
        return new Timetable([.. all.Placements.Select((at, e) => rooms[e] < 0 ? null : at)]);
    }

    /// <summary>Makes some events the sections of one part of a course, which some students take, one letter each.</summary>
    public static CourseProblem WithPart(
        this CourseProblem problem,
        string course,
        string students,
        string part,
        params int[] events
    )
    {
        var known = problem.Courses.Select(other => other.Id).ToList().IndexOf(course);
        if (known < 0)
        {
            var added = new Course(course) { Students = [.. students.Select(letter => letter - 'a')] };
            return (problem with { Courses = problem.Courses.Add(added) }).WithPart(course, students, part, events);
        }

        return events.Aggregate(problem, (soFar, e) => soFar.With(e, held => held with { Course = known, OneOf = part }));
    }

    /// <summary>Each part is a student, their sections, and for a group how many of it: "a:0,2" or "b:1 x20".</summary>
    public static Timetable Attending(this Timetable timetable, params string[] parts)
    {
        static Sectioning Read(string part)
        {
            var words = part[2..].Split(" x");
            var sections = words[0].Split(',').Select(Number);
            return new Sectioning(part[0] - 'a', words.Length == 1 ? 1 : Number(words[1]), [.. sections]);
        }

        return timetable with { Sectioning = [.. parts.Select(Read)] };
    }

    /// <summary>Gives the first events their limits.</summary>
    public static CourseProblem WithLimits(this CourseProblem problem, params int[] limits) =>
        limits.Index().Aggregate(problem, (soFar, limit) => soFar.With(limit.Index, held => held with { Limit = limit.Item }));

    /// <summary>Makes student a a group.</summary>
    public static CourseProblem WithGroup(this CourseProblem problem, int size) =>
        problem with { GroupSizes = [.. problem.Students.Select((_, student) => student == 0 ? size : 1)] };

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
