using Timetabling.Model;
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
        var problem = Small.Courses("ab", "c") with { Weights = new(LastPeriod: 3) };

        Assert.Equal(["E0/a=3", "E0/b=3"], problem.Breaches("last_period", problem.In((4, 0), (5, 0))));
    }

    [Fact]
    public void A_run_costs_for_each_period_after_the_second_and_ends_with_the_day()
    {
        var problem = Small.Courses("a", "a", "ab", "ab", "b") with { Weights = new(Consecutive: 2) };

        Assert.Equal(
            ["E0+E1+E2/a=2", "E1+E2+E3/a=2"],
            problem.Breaches("consecutive", problem.In((1, 0), (2, 0), (3, 0), (4, 0), (5, 0))));
    }

    [Fact]
    public void A_day_with_one_event_costs_that_student()
    {
        var problem = Small.Courses("ab", "b") with { Weights = new(SingleEventDay: 5) };

        Assert.Equal(["E0/a=5"], problem.Breaches("single", problem.In((0, 0), (2, 0))));
    }
}
