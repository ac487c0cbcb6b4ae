using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Publishing;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>A week from Sunday to Thursday, with one period a day, beside one from Monday to Friday.</summary>
public class FirstWeekdayTests
{
    private static readonly DateOnly Sunday = new(2027, 1, 31);
    private static readonly CourseProblem FromMonday = Small.Courses("a") with { Periods = Small.Week(5, 1) };
    private static readonly CourseProblem FromSunday = FromMonday with
    {
        FirstWeekday = 6,
        Periods = [.. FromMonday.Periods.Select(period => period with { Day = period.Day + 6 })],
    };

    [Fact]
    public void A_message_names_the_weekdays_and_gives_the_same_week_back()
    {
        var message = FromSunday.ToMessage();

        Assert.Equal(V1.Weekday.Sunday, message.Courses.FirstWeekday);
        Assert.Equal([V1.Weekday.Sunday, V1.Weekday.Monday], message.Courses.Periods.Take(2).Select(period => period.Weekday));
        Assert.Equal([6, 7, 8, 9, 10], message.ToModel().Periods.Select(period => period.Day));
        Assert.Equal(V1.Weekday.Unspecified, FromMonday.ToMessage().Courses.FirstWeekday);

        message.Courses.FirstWeekday = V1.Weekday.Unspecified;
        Assert.Contains("give first_weekday", Assert.Throws<FieldException>(() => message.ToModel()).Message);
    }

    [Fact]
    public void A_wish_for_Monday_is_met_on_the_second_day()
    {
        var problem = FromSunday with
        {
            Preferences = [new PreferredTime([0], 0, 1440, 0) { Event = 0 }],
            Weights = new() { PreferredTimes = 30 },
        };

        Assert.Equal(["E0=30"], problem.Breaches("preferred_times", problem.In((0, 0))));
        Assert.Empty(problem.Breaches("preferred_times", problem.In((1, 0))));
    }

    [Fact]
    public void An_event_keeps_its_weekday_when_the_week_comes_to_start_on_another()
    {
        Assert.Equal(1, CarryOver.Of(FromMonday.In((0, 0)), FromMonday, FromSunday)[0]!.Period);
        Assert.Equal(3, CarryOver.Of(FromSunday.In((4, 0)), FromSunday, FromMonday)[0]!.Period);
        Assert.Null(CarryOver.Of(FromSunday.In((0, 0)), FromSunday, FromMonday)[0]);
    }

    [Theory]
    [InlineData(0, 0, "01-31 02-07")]
    [InlineData(0, 1, "02-01 02-08")]
    [InlineData(2, 0, "02-07")]
    [InlineData(2, 4, "02-04 02-11")]
    public void Week_one_is_the_teaching_week_that_holds_the_first_day(int daysAfterSunday, int period, string dates)
    {
        var held = new Term(Sunday.AddDays(daysAfterSunday), null, []).DatesOf(FromSunday, period, Weeks.Of([1, 2]));

        Assert.Equal(dates, string.Join(' ', held.Select(date => $"{date:MM-dd}")));
    }

    /// <summary>Both terms start on the Sunday, which is the last day of week 1 for the Monday faculty.</summary>
    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Faculties_whose_weeks_start_differently_clash_by_date(int week, bool clashes)
    {
        var term = new Term(Sunday, Sunday.AddDays(90), []);
        var other = InWeek(FromMonday, week);
        var taken = new Commitments();
        taken.Add("science", InWeek(FromSunday, 2), FromSunday.In((1, 0)), term);

        Assert.Equal(clashes, taken.ClashesWith(other, other.In((0, 0)), term).Any());
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(7, true)]
    [InlineData(14, false)]
    public void An_exam_clashes_with_a_Sunday_class_on_its_date(int daysAfterSunday, bool clashes)
    {
        var exams = Small.Session("a") with { Periods = [new Period(Sunday.DayNumber + daysAfterSunday, new(9, 0), 60)] };
        var taken = new Commitments();
        taken.Add("science", InWeek(FromSunday, 2), FromSunday.In((0, 0)), new Term(Sunday, null, []));

        Assert.Equal(clashes, taken.ClashesWith(exams, Small.At(0), null).Any());
    }

    private static CourseProblem InWeek(CourseProblem problem, int week) =>
        problem.With(0, own => own with { Weeks = Weeks.Of([week]) });
}
