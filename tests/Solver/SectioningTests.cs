using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Generation;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

/// <summary>Sections chosen together with the times, alone, and in mending.</summary>
public class SectioningTests
{
    private static readonly SolveRequest Briefly = new(new Budget(Moves: 20_000));

    public static TheoryData<int> Seeds => Given.Seeds(20);

    [Fact]
    public void A_group_is_divided_only_where_no_section_holds_it()
    {
        var week = Small.Courses("", "", "a").Meeting("M 9:00 50", "T 9:00 50", "W 9:00 50").WithPart("ART", "a", "studio", 0, 1);
        int[] PartsWithin(int limit) =>
            [.. Solve(week.WithGroup(10).WithLimits(limit, limit)).Timetable.Sectioning.Select(part => part.People)];

        Assert.Equal([10], PartsWithin(limit: 10));
        Assert.Equal([5, 5], PartsWithin(limit: 6));
    }

    [Fact]
    public void Two_students_change_places_so_that_a_full_section_can_be_held()
    {
        // Each studio takes one. Whoever is put in the first, b can have only the second, and a only the first.
        var week = Small
            .Courses("", "", "b", "a")
            .Meeting("M 9:00 50", "T 9:00 50", "M 9:00 50", "T 9:00 50")
            .WithPart("ART", "ab", "studio", 0, 1);
        var other = week.With(2, held => held with { Students = [0] }).With(3, held => held with { Students = [1] });

        Assert.Equal([0, 1], SectionOfEach(Solve(week.WithLimits(1, 1))));
        Assert.Equal([1, 0], SectionOfEach(Solve(other.WithLimits(1, 1))));
    }

    [Fact]
    public void Two_lectures_of_the_same_students_change_places_although_neither_could_move_alone()
    {
        var week = Small.Courses("a", "a").Meeting("M 9:00 50; T 9:00 50", "M 9:00 50; T 9:00 50");
        var problem = week.With(0, held => held with { Times = [new Allowed(0, Penalty: 1), new Allowed(1)] }) with
        {
            Weights = new CourseWeights { StudentClash = 1000 },
        };

        var solved = Solve(problem, start: problem.In((0, 0), (1, 1)));

        Assert.Equal((0, 1), (solved.Score.Soft, solved.Timetable[0]!.Period));
    }

    [Fact]
    public void Mending_after_a_room_is_closed_leaves_everyone_in_their_sections()
    {
        var problem = UniversityGenerator.Generate(new UniversitySize(50), seed: 1).Problem;
        var published = Solve(problem).Timetable;
        var section = published.Placed.First(one => problem.CourseEvents[one.Event] is { IsSection: true, RoomsNeeded: 1 });
        var closed = new UnavailableRoom(section.At.Rooms[0].Room, [section.At.Period]);

        var mended = Solve(problem with { Rules = problem.Rules.Add(closed), Published = new Published(published) }, published);

        Assert.NotEqual(section.At, mended.Timetable[section.Event]);
        Assert.Equal<Sectioning>(published.Sectioning, mended.Timetable.Sectioning);
    }

    [Fact]
    public void A_section_is_chosen_to_keep_a_rule_on_its_students_days()
    {
        var week = Small
            .Courses("", "", "a")
            .Meeting("M 13:00 50", "T 9:00 50", "M 9:00 50")
            .WithPart("ART", "a", "studio", 0, 1);
        int SectionUnder(WorkloadKind kind, params int[] values) =>
            SectionOfEach(Solve(week with { Rules = [kind.Make(new() { Students = [0], Parameters = [.. values] })] })).Single();

        Assert.Equal(1, SectionUnder(WorkloadKinds.MaxPerDay, 60));
        Assert.Equal(1, SectionUnder(WorkloadKinds.MaxGap, 60));
        Assert.Equal(0, SectionUnder(WorkloadKinds.MinPerDay, 100));
        Assert.Equal(0, SectionUnder(WorkloadKinds.MaxDays, 1, 0, 24 * 60, 7));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sectioning_alone_moves_no_event_and_breaks_no_rule(int seed)
    {
        var problem = RandomUniversities.Of(seed);
        var timetabler = new Timetabler(problem);
        var placed = timetabler.Solve(new SolveRequest(new Budget(Moves: 0)), 1, null, Given.Cancellation).Timetable;

        var sectioned = timetabler.Section(placed with { Sectioning = [] }, Briefly, Given.Cancellation).Timetable;

        static IEnumerable<(int, int, string)> Places(Timetable timetable) =>
            from one in timetable.Placed
            select (one.Event, one.At.Period, string.Join(' ', one.At.Rooms.Select(seating => seating.Room)));

        Assert.Equal(Places(placed), Places(sectioned));
        Assert.DoesNotContain(Scorer.Violations(problem, sectioned), breach => breach.IsHard && !RuleKinds.MayStay(breach));
    }

    private static Solved Solve(CourseProblem problem, Timetable? start = null)
    {
        var solved = new Timetabler(problem).Solve(Briefly with { Start = start }, threads: 1, null, Given.Cancellation);
        Assert.True(solved.Score.Feasible);
        return solved;
    }

    private static int[] SectionOfEach(Solved solved) => [.. solved.Timetable.Sectioning.Select(part => part.Sections.Single())];
}
