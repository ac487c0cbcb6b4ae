using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public class ExamRuleTests
{
    [Fact]
    public void A_clash_names_the_exams_and_the_student()
    {
        var problem = Small.Exams(3, "ab", "bc", "d");

        Assert.Equal(["E0+E1/b=hard"], problem.Breaches("clash", Small.At(0, 0, 0)));
    }

    [Theory]
    [InlineData(1, 16)]
    [InlineData(2, 8)]
    [InlineData(3, 4)]
    [InlineData(4, 2)]
    [InlineData(5, 1)]
    [InlineData(6, 0)]
    public void Proximity_halves_with_each_period_between(int gap, int cost)
    {
        var problem = Small.Exams(7, "abc", "abd", "e");

        Assert.Equal(2 * cost, Scorer.Score(problem, Small.At(gap, 0, 1)).Soft);
    }

    [Fact]
    public void Back_to_back_means_on_one_day_with_no_period_between()
    {
        var problem = Small.Session("abc", "a", "b", "c") with
        {
            Weights = new() { TwoInARow = 7, TwoInADay = 5 },
        };
        var timetable = Small.At(2, 1, 0, 3);

        Assert.Equal(["E1+E0/a=7"], problem.Breaches("two_in_a_row", timetable));
        Assert.Equal(["E2+E0/b=5"], problem.Breaches("two_in_a_day", timetable));
    }

    [Fact]
    public void A_weekend_counts_as_two_days_of_periods_except_in_a_competition_file()
    {
        var problem = Small.Session("ab", "a", "b") with
        {
            Weights = new()
            {
                Proximity = 1,
                Spread = 3,
                SpreadPeriods = 6,
            },
        };
        var fridayAfternoonThenMonday = Small.At(5, 6, 2);

        Assert.Equal(7, new PeriodGaps(problem)[5, 6]);
        Assert.Equal(["E2+E0/b=4"], problem.Breaches("proximity", fridayAfternoonThenMonday));
        Assert.Equal(["E2+E0/b=3"], problem.Breaches("period_spread", fridayAfternoonThenMonday));
        Assert.Equal(1, new PeriodGaps(problem with { Timing = Timing.AsListed })[5, 6]);
    }

    [Fact]
    public void Large_exams_pay_for_late_periods_and_any_exam_for_a_penalty()
    {
        var problem = Small.Session("abc", "de", "f") with
        {
            Weights = new()
            {
                FrontLoad = 9,
                LargeExams = 2,
                LatePeriods = 2,
            },
        };
        problem = problem with { Periods = problem.Periods.SetItem(6, problem.Periods[6] with { Penalty = 4 }) };

        Assert.Equal(["E1=9"], problem.Breaches("front_load", Small.At(6, 7, 8)));
        Assert.Equal(["E0=4"], problem.Breaches("period", Small.At(6, 7, 8)));
    }

    [Fact]
    public void Rooms_are_shared_up_to_their_seats_at_a_price_for_mixed_lengths()
    {
        var problem = Small
            .Session("ab", "cd", "e", "f")
            .With(0, exam => exam with { Minutes = 60 })
            .With(1, exam => exam with { OwnRoom = true }) with
        {
            Rooms = [new Room("R0", 4), new Room("R1", 1) { Penalty = 2 }],
            Weights = new() { MixedLengths = 6 },
        };
        var timetable = problem.In((0, 0), (0, 0), (0, 0), (0, 1));

        Assert.Equal(["E0+E1+E2=hard"], problem.Breaches("room_capacity", timetable));
        Assert.Equal(["E0+E1+E2=6"], problem.Breaches("mixed_durations", timetable));
        Assert.Equal(["E1=hard"], problem.Breaches("own_room", timetable));
        Assert.Equal(["E3=2"], problem.Breaches("room", timetable));
    }

    [Theory]
    [InlineData(3, 1, 0)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 2, 1)]
    public void A_split_is_priced_limited_and_must_seat_everyone(int maxRooms, int inLastRoom, int faults)
    {
        var problem = Small.Session("abc").With(0, exam => exam with { MaxRooms = maxRooms }) with
        {
            Rooms = [new Room("R0", 9), new Room("R1", 9), new Room("R2", 9)],
            Weights = new() { Split = 50 },
        };
        var timetable = new Timetable([new Placement(0, [new(0, 1), new(1, 1), new(2, inLastRoom)])]);

        Assert.Equal(["E0=100"], problem.Breaches("split", timetable));
        Assert.Equal(faults, problem.Breaches("seating", timetable).Length);
    }

    [Fact]
    public void An_exam_needs_a_long_enough_period_and_a_room_with_its_features()
    {
        var problem = Small
            .Session("a", "b")
            .With(0, exam => exam with { Minutes = 121 })
            .With(1, exam => exam with { Features = ["pc"] }) with
        {
            Rooms = [new Room("R0", 9)],
        };

        Assert.Equal(["E0=hard"], problem.Breaches("too_long", problem.In((0, 0), (1, 0))));
        Assert.Equal(["E1=hard"], problem.Breaches("unsuitable_room", problem.In((0, 0), (1, 0))));
    }

    [Theory]
    [InlineData(null, "hard")]
    [InlineData(8, "8")]
    public void Each_stated_rule_is_hard_or_costs_its_weight(int? weight, string cost)
    {
        (string Name, ProblemRule Broken, ProblemRule Kept, string Who)[] cases =
        [
            ("before", new PairRule(Relation.Before, 2, 0), new PairRule(Relation.Before, 0, 2), "E2+E0"),
            ("same_time", new PairRule(Relation.SameTime, 0, 2), new PairRule(Relation.SameTime, 0, 1), "E0+E2"),
            ("different_time", new PairRule(Relation.DifferentTime, 0, 1), new PairRule(Relation.DifferentTime, 0, 2), "E0+E1"),
            ("pinned_period", new PinnedPeriod(0, [1, 2]), new PinnedPeriod(2, [3, 4]), "E0"),
            ("pinned_room", new PinnedRoom(0, [1]), new PinnedRoom(1, [1]), "E0"),
            ("unavailable_period", new UnavailablePeriods([0, 2], [3]), new UnavailablePeriods([1], [3]), "E2"),
            ("unavailable_room", new UnavailableRoom(1, [0, 3]), new UnavailableRoom(0, [1]), "E1"),
            ("student_load", new LoadLimit(1, 2, []), new LoadLimit(1, 1, []), "E0+E2/a"),
        ];

        Assert.All(cases, rule =>
        {
            var problem = Small.Session("ab", "c", "a") with
            {
                Rooms = [new Room("R0", 9), new Room("R1", 9)],
                Rules = [rule.Broken with { Weight = weight }, rule.Kept with { Weight = weight }],
            };
            Assert.Equal([$"{rule.Who}={cost}"], problem.Breaches(rule.Name, problem.In((0, 0), (0, 1), (3, 0))));
        });
    }

    [Fact]
    public void A_new_period_costs_the_price_of_a_change_and_a_new_room_a_tenth()
    {
        var problem = Small.Session("a", "b", "c") with { Rooms = [new Room("R0", 9), new Room("R1", 9)] };
        problem = problem with { Published = new Published(problem.In((0, 0), (0, 0), (0, 0)), 100) };

        Assert.Equal(["E0=100", "E1=10"], problem.Breaches("changes", problem.In((1, 1), (0, 1), (0, 0))));
    }

    [Fact]
    public void An_unplaced_exam_costs_nothing_but_makes_the_timetable_infeasible()
    {
        var score = Scorer.Score(Small.Exams(2, "a", "a"), Small.At(0, -1));

        Assert.Equal((1, 0, 0, false), (score.Unplaced, score.Hard, score.Soft, score.Feasible));
    }
}
