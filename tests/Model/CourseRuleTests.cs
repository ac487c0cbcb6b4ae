using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public class CourseRuleTests
{
    [Fact]
    public void A_student_cannot_attend_two_events_at_once()
    {
        var problem = Small.Courses("ab", "bc", "b");

        Assert.Equal(["E0+E1/b=hard"], problem.Breaches("clash", problem.In((0, 0), (0, 1), (1, 0))));
    }

    [Fact]
    public void A_room_holds_one_event_at_a_time()
    {
        var problem = Small.Courses("a", "b", "c");

        Assert.Equal(["E0+E2=hard"], problem.Breaches("room_clash", problem.In((0, 0), (0, 1), (0, 0))));
    }

    [Fact]
    public void A_room_needs_the_seats_and_the_features()
    {
        var problem = Small.Courses("abc", "d", "ef");
        problem = problem with
        {
            Rooms = [new Room("R0", 2)],
            CourseEvents = problem.CourseEvents.SetItem(1, problem.CourseEvents[1] with { Features = ["lab"] }),
        };

        Assert.Equal(["E0=hard", "E1=hard"], problem.Breaches("unsuitable_room", problem.In((0, 0), (1, 0), (2, 0))));
    }

    [Fact]
    public void An_event_keeps_out_of_its_unavailable_periods()
    {
        var problem = Small.Courses("a", "b");
        problem = problem with { Rules = [new UnavailablePeriods([0, 1], [3])] };

        Assert.Equal(["E1=hard"], problem.Breaches("unavailable_period", problem.In((2, 0), (3, 0))));
    }

    [Fact]
    public void Before_is_broken_by_the_same_period_or_a_later_one()
    {
        var problem = Small.Courses("a", "b", "c", "d") with
        {
            Rules = [.. Enumerable.Range(1, 3).Select(later => new PairRule(Relation.Before, 0, later))],
        };

        Assert.Equal(["E0+E1=hard", "E0+E2=hard"], problem.Breaches("before", problem.In((1, 0), (0, 0), (1, 1), (2, 0))));
    }

    [Fact]
    public void The_last_period_of_a_day_costs_each_student()
    {
        var problem = Small.Courses("ab", "c") with { Weights = new() { LastPeriod = 3 } };

        Assert.Equal(["E0/a=3", "E0/b=3"], problem.Breaches("last_period", problem.In((4, 0), (5, 0))));
    }

    [Fact]
    public void A_run_costs_for_each_period_after_the_second_and_ends_with_the_day()
    {
        var problem = Small.Courses("a", "a", "ab", "ab", "b") with { Weights = new() { Consecutive = 2 } };

        Assert.Equal(
            ["E0+E1+E2/a=2", "E1+E2+E3/a=2"],
            problem.Breaches("consecutive", problem.In((1, 0), (2, 0), (3, 0), (4, 0), (5, 0)))
        );
    }

    [Fact]
    public void A_day_with_one_event_costs_that_student()
    {
        var problem = Small.Courses("ab", "b") with { Weights = new() { SingleEventDay = 5 } };

        Assert.Equal(["E0/a=5"], problem.Breaches("single", problem.In((0, 0), (2, 0))));
    }

    [Fact]
    public void A_long_event_clashes_in_each_of_its_periods_but_only_in_its_weeks()
    {
        var problem = Small
            .Courses("a", "a", "a")
            .TaughtBy(0, 0, 0)
            .With(0, e => e with { Length = 3, Weeks = Weeks.Of([1, 2]) })
            .With(1, e => e with { Weeks = Weeks.Of([3]) })
            .With(2, e => e with { Weeks = Weeks.Of([2, 3]) });
        var timetable = problem.In((0, 0), (1, 0), (2, 0));

        Assert.Equal(["E0+E2/a=hard"], problem.Breaches("clash", timetable));
        Assert.Equal(["E0+E2/T0=hard"], problem.Breaches("teacher_clash", timetable));
        Assert.Equal(["E0+E2=hard"], problem.Breaches("room_clash", timetable));
    }

    [Fact]
    public void A_long_event_crosses_neither_a_break_nor_the_night()
    {
        var problem = Small.Courses("a", "b", "c");
        problem = problem with
        {
            CourseEvents = [.. problem.CourseEvents.Select(e => e with { Length = 2 })],
            Periods = problem.Periods.SetItem(2, problem.Periods[2] with { FollowsBreak = true }),
        };

        Assert.Equal(["E0=hard", "E2=hard"], problem.Breaches("too_long", problem.In((1, 0), (2, 1), (4, 0))));
    }

    [Theory]
    [InlineData(0, 0, 2)]
    [InlineData(1, 0)]
    [InlineData(1, 0, 3)]
    [InlineData(1, 0, 1, 2)]
    public void An_event_has_just_as_many_teachers_as_it_needs_from_its_candidates(int faults, params int[] teachers)
    {
        var problem = Small.Courses("a").TaughtBy(3).With(0, e => e with { Teachers = [0, 1, 2], TeachersNeeded = 2 });

        Assert.Equal(
            faults,
            problem.Breaches("teachers", new([problem.In((0, 0))[0]! with { Teachers = [.. teachers] }])).Length
        );
    }

    [Fact]
    public void Teachers_and_rooms_are_unavailable_in_any_period_that_an_event_covers()
    {
        var problem = Small.Courses("a", "b").TaughtBy(0, 1).With(0, e => e with { Length = 2 }) with
        {
            Rules =
            [
                new UnavailableTeacher(0, [1]) { Weight = 9 },
                new UnavailableRoom(0, [1]),
                new UnavailableTeacher(1, [1]),
                new UnavailableRoom(1, [1]),
            ],
        };

        Assert.Equal(["E0/T0=9"], problem.Breaches("unavailable_teacher", problem.In((0, 0), (0, 1))));
        Assert.Equal(["E0=hard"], problem.Breaches("unavailable_room", problem.In((0, 0), (0, 1))));
    }

    [Fact]
    public void The_same_start_needs_one_hour_on_different_days()
    {
        var problem = Small.Courses("a", "b", "c", "d") with
        {
            Rules =
            [
                .. Enumerable
                    .Range(1, 3)
                    .SelectMany(e => new[] { new PairRule(Relation.SameStart, 0, e), new PairRule(Relation.DifferentDay, 0, e) }),
            ],
        };
        var timetable = problem.In((1, 0), (6, 0), (7, 0), (1, 1));

        Assert.Equal(["E0+E2=hard", "E0+E3=hard"], problem.Breaches("same_start", timetable));
        Assert.Equal(["E0+E3=hard"], problem.Breaches("different_day", timetable));
    }

    [Fact]
    public void A_group_pays_for_each_of_its_members_and_a_long_event_is_still_one_event()
    {
        var problem = Small.Courses("a", "b", "b").With(0, e => e with { Length = 2 }) with
        {
            GroupSizes = [.. Enumerable.Repeat(30, 26)],
        };

        Assert.Equal(["E0/a=30"], problem.Breaches("single", problem.In((0, 0), (0, 1), (1, 1))));
    }

    [Fact]
    public void An_isolated_event_has_none_next_to_it_and_a_break_parts_neighbours()
    {
        var problem = Small.Courses("a", "a", "a", "b") with
        {
            Weights = new() { Isolated = 2, Consecutive = 1 },
        };
        problem = problem with { Periods = problem.Periods.SetItem(2, problem.Periods[2] with { FollowsBreak = true }) };
        var timetable = problem.In((0, 0), (1, 0), (2, 0), (3, 0));

        Assert.Equal(["E2/a=2", "E3/b=2"], problem.Breaches("compactness", timetable));
        Assert.Empty(problem.Breaches("consecutive", timetable));
    }

    [Fact]
    public void With_a_weight_a_small_room_costs_each_missing_seat()
    {
        var problem = Small.Courses("abcde", "fg") with
        {
            Rooms = [new Room("R0", 2)],
            Weights = new() { RoomCapacity = 3 },
        };

        Assert.Equal(["E0=9"], problem.Breaches("room_capacity", problem.In((0, 0), (1, 0))));
        Assert.Empty(problem.Breaches("unsuitable_room", problem.In((0, 0), (1, 0))));
    }

    [Fact]
    public void A_courses_lectures_but_not_its_labs_pay_for_few_days_and_many_rooms()
    {
        var problem = Small
            .Courses("a", "a", "a", "b", "b")
            .OfCourses(new Course("", MinDays: 2), 0, 0, 0, 1, 1)
            .With(2, e => e with { Kind = "lab" }) with
        {
            Weights = new() { WorkingDays = 5, RoomStability = 3 },
        };
        var timetable = problem.In((0, 0), (1, 1), (5, 0), (2, 0), (7, 0));

        Assert.Equal(["E0+E1=5"], problem.Breaches("working_days", timetable));
        Assert.Equal(["E0+E1=3"], problem.Breaches("room_stability", timetable));
    }

    [Fact]
    public void A_preferred_time_fades_over_its_tolerance_and_the_best_of_several_counts()
    {
        var morning = new PreferredTime([0], 9 * 60, 11 * 60, Tolerance: 240) { Teacher = 0 };
        var problem = Small.Courses("a", "a", "a", "b").TaughtBy(0, 0, 0, 1) with
        {
            Preferences =
            [
                morning,
                morning with
                {
                    From = 13 * 60,
                    To = 14 * 60,
                    Tolerance = 0,
                },
                morning with
                {
                    Teacher = null,
                    Event = 3,
                },
            ],
            Weights = new() { PreferredTimes = 40 },
        };

        // The first ends an hour late, the second is in the other window, and the last is on the wrong day.
        Assert.Equal(["E0/T0=10", "E3=40"], problem.Breaches("preferred_times", problem.In((2, 0), (4, 0), (1, 0), (5, 0))));
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(6, 50)]
    [InlineData(11, 75)]
    [InlineData(12, 100)]
    [InlineData(14, 300)]
    [InlineData(3, 200)]
    public void Weekly_hours_are_a_triangle_that_goes_on_rising_beyond_its_limits(int hours, int cost) =>
        Assert.Equal(cost, new WeeklyHours(4 * 60, 8 * 60, 12 * 60).Violation(hours * 60).Times(100));

    [Fact]
    public void A_teachers_hours_are_those_of_their_busiest_week()
    {
        var problem = Small
            .Courses("a", "a", "a", "b")
            .TaughtBy(0, 0, 0, 1)
            .With(0, e => e with { Weeks = Weeks.Of([1]) })
            .With(1, e => e with { Weeks = Weeks.Of([2]) });
        problem = problem with
        {
            Teachers = [.. problem.Teachers.Select(t => t with { Hours = new(0, 60, 300) })],
            Weights = new() { WeeklyHours = 100 },
        };

        Assert.Equal(["E0+E1+E2/T0=25"], problem.Breaches("weekly_hours", problem.In((0, 0), (1, 0), (2, 0), (3, 0))));
    }

    [Fact]
    public void Lectures_a_day_too_close_are_half_a_violation_and_on_one_day_a_whole()
    {
        var problem = Small.Courses("a", "a", "a", "a").OfCourses(new Course("", DaysApart: new(2, 3)), 0, 0, 0, 0) with
        {
            Periods = Small.Week(5, 2),
            Weights = new() { DaysApart = 30 },
        };

        Assert.Equal(["E0+E1=30", "E1+E2=15"], problem.Breaches("days_apart", problem.In((0, 0), (1, 0), (2, 0), (8, 0))));
    }

    [Fact]
    public void Travel_costs_by_the_possibility_of_arriving_in_time()
    {
        var problem = Small.Courses("ab", "a", "b").TaughtBy(0, 0, 1) with
        {
            Rooms = [new Room("R0", 9) { Building = "North" }, new Room("R1", 9) { Building = "South" }],
            Journeys = [new Journey("South", "North", Fastest: 4, Usual: 10)],
            Weights = new()
            {
                Travel = 8,
                TeacherTravel = 80,
                LateMinutes = 10,
            },
        };
        var timetable = problem.In((0, 0), (1, 1), (2, 1));

        // Being on time falls from 1 at 0 minutes to 0 at 10; the walk rises from 0 at 4 to 1 at 10. They cross at 0.375.
        Assert.Equal(["E0+E1/a=5"], problem.Breaches("travel", timetable));
        Assert.Equal(["E0+E1/T0=50"], problem.Breaches("teacher_travel", timetable));
    }

    [Fact]
    public void Idle_periods_between_events_cost_a_teacher_and_a_room_by_degrees()
    {
        var problem = Small.Courses("a", "a", "b", "b").TaughtBy(0, 0, 1, 1) with
        {
            Weights = new() { TeacherGaps = 30, RoomGaps = 8 },
        };
        var timetable = problem.In((0, 0), (3, 0), (1, 1), (2, 1));

        Assert.Equal(["E0+E1/T0=20"], problem.Breaches("teacher_gaps", timetable));
        Assert.Equal(["E0+E1=4"], problem.Breaches("room_gaps", timetable));
    }
}
