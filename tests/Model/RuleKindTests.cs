using System.Reflection;
using Timetabling.Benchmarks;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring;
using Timetabling.Solver.Boards;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>Every kind of rule, in every place that must know it. A new kind is tested here by being in the list.</summary>
public sealed class RuleKindTests
{
    private const int Seeds = 40;

    public static TheoryData<string, bool> KindsAndProblems { get; } =
    [
        .. RuleKinds.For(ProblemTypes.Exams).Select(kind => (kind.Name, true)),
        .. RuleKinds.For(ProblemTypes.Courses).Select(kind => (kind.Name, false)),
    ];

    [Fact]
    public void Every_definition_is_in_a_list()
    {
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var defined = typeof(Problem)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetProperties(Static))
            .Where(property => property.PropertyType.IsAssignableTo(typeof(Definition)))
            .Select(property => (Definition)property.GetValue(null)!)
            .ToList();

        Assert.Contains(PinnedRoomKind.Instance, defined);
        Assert.Empty(defined.Except([.. RuleKinds.All, .. CostKinds.OfExams, .. CostKinds.OfCourses]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_rule_and_cost_has_a_name_of_its_own_and_a_board(bool isExams)
    {
        var problem = Bare(isExams);
        List<Definition> all = [.. RuleKinds.For(problem.Type), .. problem.Costs];
        var boards = BoardKinds.All.Where(board => board.Type == problem.Type);

        Assert.Distinct(all.Select(definition => definition.Name));
        Assert.All(all, definition => Assert.Contains(boards, board => board.Handles(definition)));
    }

    [Fact]
    public void A_rule_that_no_board_handles_is_refused_at_once()
    {
        var problem = Small.Courses("a", "a") with { Rules = [new LoadLimit(1, 1, [])] };

        var error = Assert.Throws<InputException>(() => ProblemData.Of(problem));

        Assert.Equal("The solver cannot keep student_load for courses. Remove those rules.", error.Message);
    }

    [Fact]
    public void A_rule_gives_back_the_terms_that_it_was_made_from() =>
        Assert.All(RuleKinds.All, kind => Assert.Equal(Spelled(FullTerms(kind)), Spelled(kind.Make(FullTerms(kind)).Terms)));

    [Theory]
    [MemberData(nameof(KindsAndProblems))]
    public void A_kind_passes_through_both_forms_of_message(string name, bool isExams)
    {
        foreach (var (problem, rule) in Samples(name, isExams))
        {
            var general = new V1.Rule { General = GeneralRuleMessages.Of(rule, problem) };

            Assert.Equal(Spelled([rule]), Spelled(new[] { general }.ToModel(problem, "rules")));
            Assert.Equal(Spelled([rule]), Spelled(problem.ToMessage().ToModel().Rules));
        }
    }

    [Theory]
    [MemberData(nameof(KindsAndProblems))]
    public void A_kind_passes_through_a_rules_table(string name, bool isExams)
    {
        using var folder = new Scratch();
        foreach (var (table, text) in isExams ? ExamTables : CourseTables)
        {
            folder.Write($"{table}.csv", text);
        }

        var problem = Instance.Read(folder.Folder, new ReadOptions()).Problem;
        var kind = RuleKinds.Named(name)!;
        var rule = kind.Make(FullTerms(kind)) with { Weight = kind.TakesWeight ? 7 : null };
        CsvOutput.Write(folder["rules.csv"], RuleRows.Of(problem, [rule]));

        Assert.Equal(Spelled([rule]), Spelled(Instance.Read(folder.Folder, new ReadOptions()).Problem.Rules));
    }

    [Theory]
    [MemberData(nameof(KindsAndProblems))]
    public void A_kind_is_carried_to_a_revision_that_lists_things_in_another_order(string name, bool isExams)
    {
        foreach (var (problem, rule) in Samples(name, isExams))
        {
            var revised = problem with { Rooms = [.. problem.Rooms.Reverse()], Students = [.. problem.Students.Reverse()] };
            var message = rule.ToMessage(problem);

            Assert.Equal([message], new[] { message }.CarriedTo(problem, revised));
        }
    }

    /// <summary>
    /// An event is put into a timetable that keeps a hard rule without it. The reference check is the judge of whether it may be.
    /// </summary>
    [Theory]
    [MemberData(nameof(KindsAndProblems))]
    public void A_board_refuses_what_breaks_a_hard_rule_and_charges_for_a_weighted_one(string name, bool isExams)
    {
        var broken = 0;
        foreach (var (seed, (problem, rule)) in Samples(name, isExams).Index())
        {
            var timetable = AnyTimetable(new Random(seed), problem with { Rules = [] });
            var breaches = Scorer.Violations(problem, timetable).Count(breach => breach.Rule.Name == name);
            var loaded = ProblemData.Of(problem).Load(timetable);
            var left = rule.Kind.MayStayBroken ? breaches : 0;
            broken += breaches;

            Assert.Equal((left, left), (Scorer.Score(problem, loaded.ToTimetable()).Hard, loaded.BreachCount));
            if (rule.Kind.TakesWeight)
            {
                var weighted = problem with { Rules = [rule with { Weight = 1000 }] };
                var board = ProblemData.Of(weighted).Load(timetable);

                Assert.Equal(Scorer.Score(weighted, board.ToTimetable()).Soft, board.Cost);
            }
        }

        Assert.True(broken > 0, "No timetable that was tried breaks such a rule.");
    }

    [Theory]
    [MemberData(nameof(KindsAndProblems))]
    public void An_event_that_a_rule_keeps_out_of_a_period_is_given_a_reason(string name, bool isExams)
    {
        var refused = 0;
        foreach (var (seed, (problem, _)) in Samples(name, isExams).Index())
        {
            var board = ProblemData.Of(problem).Load(AnyTimetable(new Random(seed), problem with { Rules = [] }));
            foreach (var (e, at) in board.ToTimetable().Placed)
            {
                board.Remove(e);
                var reasons = new UnplacedReasons(new Survey(problem), board.ToTimetable());
                var closed = Enumerable
                    .Range(0, problem.Periods.Length)
                    .Where(period => reasons.In(e, period) is not null)
                    .ToList();
                refused += closed.Count;

                Assert.Equal(Enumerable.Range(0, problem.Periods.Length).Where(period => !Fits(board, e, period)), closed);
                Assert.True(board.TryRestore(e, at) || board.TryPlace(e, at.Period));
            }
        }

        Assert.True(refused > 0);
    }

    [Theory]
    [InlineData(true, "exams.md")]
    [InlineData(false, "courses.md")]
    public void The_manual_has_a_row_for_every_rule_and_cost(bool isExams, string page)
    {
        var problem = Bare(isExams);
        var rules = RowsOf("rules.md").Concat(RowsOf("days.md")).Concat(RowsOf(page)).SelectMany(row => row.Names);
        var costs = RowsOf(page).Where(row => row.Names.Length == 1).ToLookup(row => row.Names[0], row => row.Second);

        Assert.Empty(RuleKinds.For(problem.Type).Select(kind => kind.TableNames[0]).Except(rules));
        foreach (var cost in problem.Costs)
        {
            Assert.Contains(costs[cost.Name], usual =>
                cost.UsualWeight is null ? usual is "Off" or "Hard" : usual == $"{cost.UsualWeight}"
            );
        }
    }

    private static (string Table, string Text)[] ExamTables =>
        [
            ("enrolments", "student,exam\na,A\nb,B\nc,C\n"),
            ("periods", "date,start,minutes\n2027-05-13,9:00,120\n2027-05-13,14:00,120\n2027-05-14,9:00,120\n"),
            ("rooms", "room,seats\nP,9\nQ,9\nR,9\n"),
        ];

    private static (string Table, string Text)[] CourseTables =>
        [
            ("events", "event,teachers\nA,Ash\nB,Birch\nC,Cedar\n"),
            ("enrolments", "student,event\na,A\nb,B\nc,C\n"),
            ("periods", "day,start,minutes\nMon,9:00,60\nMon,10:00,60\nTue,9:00,60\n"),
            ("rooms", "room,seats\nP,9\nQ,9\nR,9\n"),
        ];

    /// <summary>Six events in two rooms, with no rules. Course events have weeks that differ, though all have week 6.</summary>
    private static Problem Bare(bool isExams)
    {
        string[] students = ["ab", "ac", "ad", "e", "f", "g"];
        var exams = Small.Session(students) with { Rooms = [new Room("R0", 9), new Room("R1", 9)] };
        var courses = Small.Courses(students).TaughtBy(0, 1, 2, 0, 1, 2);
        var events = courses.CourseEvents.Select((held, e) => held with { Weeks = Weeks.Of([e + 1, 6]) });
        var rooms = courses.Rooms.Select(room => room with { Building = $"Beside {room.Id}" });
        courses = courses with { CourseEvents = [.. events], Rooms = [.. rooms] };
        return isExams ? exams : courses;
    }

    /// <summary>Problems with one hard rule of a kind. One on days has enough events to make blocks and breaks.</summary>
    private static IEnumerable<(Problem Problem, ProblemRule Rule)> Samples(string name, bool isExams) =>
        from seed in Enumerable.Range(0, Seeds)
        let drawn = RandomRules.Draw(new Random(seed), Bare(isExams), RuleKinds.Named(name)!)!
        let rule = drawn switch
        {
            DaysRule onDays => onDays with { Events = [0, 1, 3, 4] },
            WorkloadRule own when seed % 2 == 0 => own with { Teachers = [0, 1], Students = [0], Events = [] },
            _ => drawn,
        }
        select (Bare(isExams) with { Rules = [rule] }, rule);

    /// <summary>Valid for the problem given.</summary>
    private static Timetable AnyTimetable(Random random, Problem problem)
    {
        var places = problem.Events.Select(_ => (random.Next(problem.Periods.Length), random.Next(problem.Rooms.Length)));
        return ProblemData.Of(problem).Load(problem.In([.. places])).ToTimetable();
    }

    private static bool Fits(Board board, int e, int period)
    {
        var fits = board.TryPlace(e, period);
        if (fits)
        {
            board.Remove(e);
        }

        return fits;
    }

    /// <summary>With something in every list that a kind has, and no parameter at its least.</summary>
    private static RuleTerms FullTerms(RuleKind kind)
    {
        var values = kind.Parameters.Select((parameter, i) => parameter.IsTimeOfDay ? (9 + i) * 60 : parameter.Least + 1);
        var terms = new RuleTerms { Parameters = [.. values] };
        foreach (var subject in kind.Subjects)
        {
            var count = subject.IsPeriods ? 1 : subject.Most ?? 2;
            terms = terms.With(subject.Type, [.. Enumerable.Range(1, count)]);
        }

        return terms;
    }

    private static IEnumerable<string> Spelled(IEnumerable<ProblemRule> rules) =>
        rules.Select(rule => $"{rule.Kind} {Spelled(rule.Terms)} at {rule.Weight}");

    private static string Spelled(RuleTerms terms)
    {
        ImmutableArray<int>[] lists =
        [
            terms.Events,
            terms.Rooms,
            terms.Teachers,
            terms.Students,
            terms.Periods,
            terms.Parameters,
        ];
        return string.Join(" | ", lists.Select(list => string.Join(',', list)));
    }

    /// <summary>The rows of a page's tables: the names in code in the first cell, and the second cell.</summary>
    private static IEnumerable<(string[] Names, string Second)> RowsOf(string page) =>
        from line in File.ReadLines(Path.Combine(BenchmarkData.Repository, "docs", page))
        where line.StartsWith("| `", StringComparison.Ordinal)
        let cells = line.Split('|', StringSplitOptions.TrimEntries)
        select (cells[1].Split(", ").Select(name => name.Trim('`')).ToArray(), cells[2]);
}
