using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>A student has at most so many exams in any run of so many calendar days.</summary>
/// <param name="Students">Whom it protects; empty for everyone.</param>
public sealed record LoadLimit(int Most, int Days, ImmutableArray<int> Students) : ProblemRule
{
    /// <summary>The longest run of days: a year, which no session outlasts.</summary>
    internal const int MostDays = 366;

    internal override RuleKind Kind => LoadLimitKind.Instance;

    internal override RuleTerms Terms => new() { Students = Students, Parameters = [Most, Days] };
}

/// <summary>Exams that are held together as one sitting count once, on the day of the first listed.</summary>
internal sealed class LoadLimitKind()
    : RuleKind("student_load", "A student has too many exams in too few days", Family.SomeonesDays, ProblemTypes.Exams)
{
    public static LoadLimitKind Instance { get; } = new();

    public override string Meaning => "A student has at most so many exams in any run of so many calendar days.";

    public override ImmutableArray<string> TableNames => ["at_most", "max_exams"];

    public override ImmutableArray<RuleSubject> Subjects =>
        [new(SubjectType.Student, Least: 0, Most: null, "Whom it protects; everyone if none is named.")];

    public override ImmutableArray<RuleParameter> Parameters =>
        [
            new("count", Least: 1, Most: Limits.Periods, Default: null, "The most exams.") { OtherHeaders = "most max limit" },
            new("days", Least: 1, Most: LoadLimit.MostDays, Default: 1, "The length of the run.")
            {
                OtherHeaders = "in_days within_days",
            },
        ];

    public override ProblemRule Make(RuleTerms terms) => new LoadLimit(terms.Parameters[0], terms.Parameters[1], terms.Students);

    /// <summary>One for each exam that takes a student past the limit in the days that end with it.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var sittingsOf = SittingsByStudent(problem);
        int DayOf(int e) => problem.Periods[timetable[e]!.Period].Day;

        return from limit in problem.Rules.OfType<LoadLimit>()
               from student in limit.Students.IsEmpty ? Enumerable.Range(0, problem.Students.Length) : limit.Students
               let sat = sittingsOf(student).Where(e => timetable[e] is not null).OrderBy(DayOf).ToArray()
               from last in Enumerable.Range(0, sat.Length).Skip(limit.Most)
               let first = last - limit.Most
               where DayOf(sat[last]) - DayOf(sat[first]) < limit.Days
               select BreachOf(limit, [.. sat[first..(last + 1)]]) with { Student = student };
    }

    public override ObstacleFinder ObstaclesIn(Problem problem, Timetable timetable)
    {
        var sittingsOf = SittingsByStudent(problem);
        var limits = problem.Rules.OfType<LoadLimit>().Where(limit => limit.IsHard).ToList();

        bool WouldExceed(LoadLimit limit, int student, int e, int period)
        {
            var periods = sittingsOf(student).Select(exam => exam == e ? period : timetable[exam]?.Period).OfType<int>();
            int[] days = [.. periods.Select(p => problem.Periods[p].Day).Order()];

            // An edited timetable may overload the student on other days already, which is not this period's doing.
            var day = problem.Periods[period].Day;
            return days.Zip(days.Skip(limit.Most))
                .Any(run => run.Second - run.First < limit.Days && run.First <= day && day <= run.Second);
        }

        IEnumerable<Obstacle> Overloads(int e, int period) =>
            from limit in limits
            from student in problem.Events[e].Students
            where limit.Students.IsEmpty || limit.Students.Contains(student)
            where WouldExceed(limit, student, e, period)
            select new Obstacle("it would overload ", problem.NameStudents(student) + Phrases.Cite([limit]));

        return (e, period) => Overloads(e, period).FirstOrDefault();
    }

    /// <summary>For a student, one exam of each of their sittings. Nothing is worked out until one is asked for.</summary>
    private static Func<int, IEnumerable<int>> SittingsByStudent(Problem problem)
    {
        Sittings? sittings = null;
        int[][]? exams = null;
        return student =>
        {
            sittings ??= new Sittings(problem);
            exams ??= problem.EventsByStudent();
            return sittings.OneOfEach(exams[student]);
        };
    }
}
