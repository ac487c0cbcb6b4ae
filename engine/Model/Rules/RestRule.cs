using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model.Rules;

/// <summary>A rule on the time between any two exams of one student.</summary>
/// <param name="Students">Whom it protects; empty for everyone.</param>
internal sealed record RestRule(RestKind RestKind, ImmutableArray<int> Students, ImmutableArray<int> Parameters) : ProblemRule
{
    internal override RuleKind Kind => RestKind;

    internal override RuleTerms Terms => new() { Students = Students, Parameters = Parameters };

    public bool IsBrokenBy(Interval interval) => RestKind.IsBroken(interval, Parameters);

    /// <summary>Tells whether it protects a student.</summary>
    public Func<int, bool> Protection() => Students.IsEmpty ? _ => true : Students.ToHashSet().Contains;
}

/// <summary>Exams that are held together as one sitting need no time between them.</summary>
internal sealed class RestKind(
    string name,
    string fault,
    string meaning,
    ImmutableArray<string> tableNames,
    params ImmutableArray<RuleParameter> parameters
) : RuleKind(name, fault, Family.SomeonesDays, ProblemTypes.Exams)
{
    public static RestKind MinGap { get; } =
        new(
            "student_gap",
            "A student has too little time between two exams",
            "A student has at least so many minutes between any two exams.",
            ["min_gap", "student_gap"],
            new RuleParameter(
                "minutes",
                Least: 0,
                Most: Limits.DaysInAWeek * Limits.MinutesInADay,
                Default: null,
                "The least time from when they stop writing one to the start of the next."
            )
        )
        {
            IsBroken = (interval, values) => interval.Minutes < values[0],
        };

    public static RestKind NoBackToBack { get; } =
        new(
            "no_back_to_back",
            "A student has two exams back to back, against a rule",
            "A student has no two exams back to back.",
            ["no_back_to_back"]
        )
        {
            IsBroken = (interval, _) => interval.FeelsBackToBack,
        };

    public required Func<Interval, ImmutableArray<int>, bool> IsBroken { get; init; }

    public override string Meaning => meaning;

    public override ImmutableArray<string> TableNames => tableNames;

    public override ImmutableArray<RuleSubject> Subjects => LoadLimitKind.Instance.Subjects;

    public override ImmutableArray<RuleParameter> Parameters => parameters;

    public override ProblemRule Make(RuleTerms terms) => new RestRule(this, terms.Students, terms.Parameters);

    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var session = new Session((ExamProblem)problem, timetable);
        return from rule in RulesIn(problem)
               from pair in session.Pairs(rule.IsBrokenBy, rule.Students)
               select BreachOf(rule, pair.First.Event, pair.Second.Event) with { Student = pair.Student };
    }

    public override ObstacleFinder ObstaclesIn(Problem problem, Timetable timetable)
    {
        var session = new Lazy<Session>(() => new Session((ExamProblem)problem, timetable));
        var rules = RulesIn(problem)
            .Where(rule => rule.IsHard)
            .Select(rule => (Rule: rule, Protects: rule.Protection()))
            .ToList();
        IEnumerable<Obstacle> Obstacles(int e, int period) =>
            from hard in rules
            from met in session.Value.Around(e, period)
            where hard.Rule.IsBrokenBy(met.Interval) && hard.Protects(met.Student)
            select new Obstacle("it would be too close to ", problem.Events[met.Other].Id + Phrases.Cite([hard.Rule]));

        return (e, period) => Obstacles(e, period).FirstOrDefault();
    }

    private IEnumerable<RestRule> RulesIn(Problem problem) => problem.Rules.OfType<RestRule>().Where(rule => rule.Kind == this);
}
