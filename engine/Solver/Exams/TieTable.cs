using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Exams;

/// <summary>Something asked of the time between two exams, as one of them sees it.</summary>
/// <param name="Own">The extra time in this exam of those whom it is asked for.</param>
/// <param name="Theirs">Their extra time in the other.</param>
/// <param name="Cost">Of a breach, for all of them together.</param>
internal readonly record struct Tie(int Other, ExtraTime Own, ExtraTime Theirs, Func<Interval, bool> IsBroken, long Cost);

/// <summary>
/// What a table of two periods cannot price, since it depends on the exams or the people: students' extra time, rules on their
/// rest, and examiners.
/// </summary>
internal sealed class TieTable
{
    private readonly ExamProblem problem;
    private readonly Sittings sittings;
    private readonly ExamClock clock;
    private readonly List<Tie>[] hard;
    private readonly List<Tie>[] soft;

    // For each two periods, whether they are near enough for any tie to be broken. Most are not.
    private readonly bool[][] near;

    private TieTable(ExamProblem problem, Sittings sittings, ExamClock clock, ConflictGraph graph)
    {
        this.problem = problem;
        this.sittings = sittings;
        this.clock = clock;
        hard = [.. problem.Exams.Select(_ => new List<Tie>())];
        soft = [.. problem.Exams.Select(_ => new List<Tie>())];
        var arranged = problem.Exams.SelectMany(exam => exam.Arrangements).Where(own => !own.Extra.IsNone).ToList();
        var rules = problem.Rules.OfType<RestRule>().ToList();
        var examsOf = arranged.Count + rules.Count == 0 ? [] : problem.EventsByStudent();
        var withExtraTime = PairsOf(arranged.Select(own => own.Student).Distinct(), examsOf);
        AddExtraTime(withExtraTime);
        foreach (var rule in rules)
        {
            Add(
                rule.Students.IsEmpty ? PairsOfAll(graph, withExtraTime, hard.Length) : PairsOf(rule.Students, examsOf),
                rule.IsBrokenBy,
                rule.Weight
            );
        }

        AddExaminers();

        var longest = problem.Periods.Select(period => period.Minutes).DefaultIfEmpty().Max();
        var mostExtra = arranged.Select(own => own.Extra.AddedTo(longest) - longest).DefaultIfEmpty().Max();
        var mostRest = rules.SelectMany(rule => rule.Parameters).DefaultIfEmpty().Max();
        bool AreNear(Interval interval) => interval.Periods == 0 || interval.IsOneDay || interval.Minutes < mostExtra + mostRest;

        var periods = Enumerable.Range(0, problem.Periods.Length);
        near = [.. periods.Select(period => periods.Select(other => AreNear(clock.Between(period, other))).ToArray())];
    }

    /// <summary>Null if there are no ties.</summary>
    public static TieTable? For(ExamProblem problem, Survey survey, ExamClock clock, ConflictGraph graph)
    {
        var mayHaveAny =
            problem.Exams.Any(exam => !exam.Arrangements.IsEmpty || !exam.Examiners.IsEmpty)
                || problem.Rules.OfType<RestRule>().Any();
        var table = mayHaveAny ? new TieTable(problem, survey.Sittings, clock, graph) : null;
        return table is not null && table.hard.Concat(table.soft).Any(ties => ties.Count > 0) ? table : null;
    }

    public List<Tie> SoftOf(int e) => soft[e];

    public IEnumerable<int> HardPartnersOf(int e) => hard[e].Select(tie => tie.Other).Distinct();

    public bool IsBroken(int e, int period, in Tie tie, int otherPeriod) =>
        otherPeriod != Board.Nowhere
        && near[period][otherPeriod]
        && tie.IsBroken(clock.Between(new Entry(e, period, tie.Own), new Entry(tie.Other, otherPeriod, tie.Theirs)));

    public bool Forbids(int e, int period, int[] periodOf)
    {
        foreach (var tie in hard[e])
        {
            if (IsBroken(e, period, tie, periodOf[tie.Other]))
            {
                return true;
            }
        }

        return false;
    }

    public void AddBlockers(int e, int period, int[] periodOf, Blockers blockers)
    {
        foreach (var tie in hard[e])
        {
            if (IsBroken(e, period, tie, periodOf[tie.Other]))
            {
                blockers.Add(tie.Other);
            }
        }
    }

    /// <summary>As <see cref="PairsOf"/> for every student, from the graph that has counted them already.</summary>
    private static Dictionary<ExamPair, int> PairsOfAll(ConflictGraph graph, Dictionary<ExamPair, int> withExtraTime, int exams)
    {
        var pairs = new Dictionary<ExamPair, int>();
        for (var e = 0; e < exams; e++)
        {
            foreach (var edge in graph[e].Where(edge => edge.Event > e))
            {
                pairs[new ExamPair(e, default, edge.Event, default)] = edge.Students;
            }
        }

        foreach (var (pair, students) in withExtraTime)
        {
            pairs[new ExamPair(pair.First, default, pair.Second, default)] -= students;
            pairs[pair] = pairs.GetValueOrDefault(pair) + students;
        }

        return pairs;
    }

    /// <summary>How many of some students have each two exams, of different sittings, with each two extra times.</summary>
    private Dictionary<ExamPair, int> PairsOf(IEnumerable<int> students, int[][] examsOf)
    {
        ExtraTime ExtraOf(int e, int student) => problem.Exams[e].ArrangementOf(student)?.Extra ?? default;

        var pairs =
            from student in students
            from first in examsOf[student]
            from second in examsOf[student]
            where first < second && !sittings.AreTogether(first, second)
            select new ExamPair(first, ExtraOf(first, student), second, ExtraOf(second, student));
        return pairs.CountBy(pair => pair).ToDictionary();
    }

    /// <summary>Extra time ties only those exams that it could make a difference to in some two periods.</summary>
    private void AddExtraTime(Dictionary<ExamPair, int> pairs)
    {
        void AddWhereItMatters(Func<Interval, bool> isBroken, int? weight)
        {
            var matters = new Dictionary<(int Minutes, ExtraTime Extra), bool>();
            bool Matters(int e, ExtraTime extra)
            {
                var key = (problem.Exams[e].Minutes, extra);
                if (!matters.TryGetValue(key, out var does))
                {
                    var periods = Enumerable.Range(0, problem.Periods.Length);
                    does = periods
                        .Where(period => problem.FitsAt(e, period))
                        .Any(
                            period => periods.Skip(period + 1).Any(
                                later => isBroken(clock.Between(new Entry(e, period, extra), new Entry(e, later)))
                            )
                        );
                    matters[key] = does;
                }

                return does;
            }

            Add(
                pairs.Where(pair => Matters(pair.Key.First, pair.Key.InFirst) || Matters(pair.Key.Second, pair.Key.InSecond)),
                isBroken,
                weight
            );
        }

        AddWhereItMatters(interval => interval.RunsOver, problem.Weights.StudentClash);
        AddWhereItMatters(interval => interval.IsMadeBackToBack, problem.Weights.TwoInARow ?? 0);
    }

    private void AddExaminers()
    {
        var pairs =
            from exam in problem.Exams.Index()
            from examiner in exam.Item.Examiners
            group exam.Index by examiner into own
            from first in own
            from second in own
            where first < second && !sittings.AreTogether(first, second)
            select new ExamPair(first, default, second, default);
        if (problem.Weights.ExaminerClash is > 0 and var weight)
        {
            Add(pairs.CountBy(pair => pair), interval => interval.Periods == 0, weight);
        }
    }

    /// <param name="weight">For each person; null if the tie is hard.</param>
    private void Add(IEnumerable<KeyValuePair<ExamPair, int>> pairs, Func<Interval, bool> isBroken, int? weight)
    {
        var ties = weight is null ? hard : soft;
        foreach (var (pair, people) in pairs.Where(pair => pair.Value > 0 && weight != 0))
        {
            var cost = (long)people * (weight ?? 0);
            ties[pair.First].Add(new Tie(pair.Second, pair.InFirst, pair.InSecond, isBroken, cost));
            ties[pair.Second].Add(new Tie(pair.First, pair.InSecond, pair.InFirst, isBroken, cost));
        }
    }

    private readonly record struct ExamPair(int First, ExtraTime InFirst, int Second, ExtraTime InSecond);
}
