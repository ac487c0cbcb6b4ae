using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class SameDayTests : IDisposable
{
    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Fact]
    public void Two_exams_on_different_days_pay_the_weight_once_and_a_third_pays_nothing()
    {
        var problem = WithRule(Small.Session("a", "b", "c"), weight: 7);

        Assert.Empty(problem.Breaches("same_day", Small.At(0, 2, 3)));
        Assert.Empty(problem.Breaches("same_day", Small.At(0, -1, 3)));
        Assert.Equal(["E0+E1=7"], problem.Breaches("same_day", Small.At(2, 3, 8)));
    }

    [Fact]
    public void Periods_that_simply_follow_one_another_still_have_their_days()
    {
        var problem = WithRule(Small.Session("a", "b") with { Timing = Timing.AsListed });

        Assert.Empty(problem.Breaches("same_day", Small.At(0, 2)));
        Assert.Equal(["E0+E1=hard"], problem.Breaches("same_day", Small.At(2, 3)));
    }

    [Fact]
    public void It_binds_course_events_whatever_their_weeks_and_is_given_as_the_reason()
    {
        var week = Small
            .Courses("a", "b")
            .With(0, e => e with { Weeks = Weeks.Of([1]) })
            .With(1, e => e with { Weeks = Weeks.Of([2]) });
        var problem = WithRule(week);
        var reasons = new UnplacedReasons(new Survey(problem), new Timetable([problem.In((0, 0))[0], null]));

        Assert.Null(reasons.In(1, 4));
        Assert.Equal("It would break E0 on the same day as E1.", reasons.In(1, 5));
    }

    [Fact]
    public void A_row_keeps_a_student_s_exams_on_one_day_though_that_costs_more()
    {
        tables.Enrol("ann A B").Days(5, 9, 14).With("rules", "rule,exam,other | same_day,A,B");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Single(tables.Result.Select(row => row[1]).Distinct());
    }

    [Fact]
    public void A_row_keeps_a_course_s_lectures_on_one_day()
    {
        tables
            .With("events", "event,course | A,C | B,C")
            .With("enrolments", "student,course | ann,C")
            .With("periods", "day,start,minutes | Mon-Fri,9:00,60 | Mon-Fri,10:00,60")
            .With("rooms", "room,seats | R,9")
            .With("rules", "rule,course | Same day,C");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Single(tables.Result.Select(row => row[1]).Distinct());
    }

    [Fact]
    public void Pins_that_contradict_it_are_named_with_it()
    {
        tables.Enrol("ann A B").Days(2, 9, 14);
        tables.With("rules", "rule,exam,other,date | same_day,A,B, | pin,A,,2027-05-10 | pin,B,,2027-05-11");

        var finding = Assert.Single(tables.Read().Survey.Findings);

        Assert.Matches(@"row 3.*row 4.*: A on the same day as B \(rules.csv, row 2\)", finding.Message);
    }

    [Fact]
    public void The_report_names_a_breach()
    {
        tables.Enrol("ann A B").Days(2, 9).With("rules", "rule,exam,other,weight | same_day,A,B,5");

        Run.Timetable("solve", tables.Folder, "--moves", "1000", "-o", tables["report.html"]);

        Assert.Contains("They are not held on one day", File.ReadAllText(tables["report.html"]), StringComparison.Ordinal);
    }

    /// <summary>Between the first two events, as a program would send it.</summary>
    private static Problem WithRule(Problem problem, int? weight = null)
    {
        V1.Rule[] sent =
        [
            new()
            {
                General = new() { Kind = "same_day", Events = { "E0", "E1" } },
            },
        ];
        return problem with { Rules = [sent.ToModel(problem, "rules")[0] with { Weight = weight }] };
    }
}
