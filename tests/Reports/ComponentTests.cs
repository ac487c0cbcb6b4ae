using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Reports;
using Timetabling.Reports.Components;
using Timetabling.Reports.Figures;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Reports;

public partial class ComponentTests
{
    [Fact]
    public void Unplaced_exams_and_broken_rules_come_first_with_their_reasons()
    {
        var view = ViewOf(Small.Exams(2, "a", "a", "a"), 0, 0, -1);

        var text = Text(Html<Report>(("View", view)));

        Assert.Contains("1 of 3 exams unplaced, and 1 hard rule broken", text);
        var first = text[..text.IndexOf("Exams placed", StringComparison.Ordinal)];
        Assert.Contains($"E2 1 student {new UnplacedReasons(view.Survey, view.Timetable).Of(2)}", first);
        Assert.Contains("A student has two exams at once: E0 (period 0) and E1 (period 0); student a", first);
        Assert.Contains($"Problem: {view.Survey.Findings[0].Message}", first);
    }

    [Fact]
    public void A_rule_leads_to_who_pays_and_to_the_exams_that_make_them()
    {
        var text = Text(Html<CostByRule>(("View", ViewOf(Small.Exams(3, "abz", "ab", "a"), 0, 1, 2))));

        Assert.Contains("proximity · 4 times · 2 students 56", text);
        Assert.Contains("student a 3 40 student b 1 16 Which exams Times Cost E0, E1 2 32 E1, E2 1 16 E0, E2 1 8", text);
    }

    [Fact]
    public void A_long_list_of_those_affected_is_cut_and_says_so()
    {
        const string Twenty = "abcdefghijklmnopqrst";

        var text = Text(Html<CostByRule>(("View", ViewOf(Small.Exams(2, Twenty, Twenty), 0, 1))));

        Assert.Contains("The costliest 15 of 20", text);
        Assert.Equal(15, text.Split(" 1 16").Length - 1);
    }

    [Fact]
    public void Periods_that_start_together_are_told_apart_in_the_grid()
    {
        var session = Small.Session("a", "bc");
        var overlapping = session with { Periods = [session.Periods[0] with { Minutes = 90 }, session.Periods[0]] };

        Assert.Equal(
            "Thu 2027-05-13 09:00–10:30 1 exam · 1 seat E0 1 student 09:00–11:00 1 exam · 2 seats E1 2 students",
            Text(Html<Grid>(("View", ViewOf(overlapping, 0, 1))))
        );
    }

    [Fact]
    public void A_long_event_shows_its_hours_teacher_and_weeks_and_fills_its_later_periods()
    {
        var week = Small.Courses("ab").TaughtBy(0).With(0, e => e with { Length = 2, Weeks = Weeks.Of([1, 2, 3]) });

        var text = Text(Html<Grid>(("View", new TimetableView(new Survey(week), week.In((1, 1))))));

        Assert.Contains("10:00 E0 10:00–12:00 · R1 · T0 · weeks 1-3 · 2 students 11:00 E0 continues 12:00", text);
    }

    [Theory]
    [InlineData(0b100UL, "week 3")]
    [InlineData(0b10101UL, "odd weeks 1-5")]
    [InlineData(0b101011UL, "weeks 1-2; 4; 6")]
    [InlineData(0x2AAA_AAAA_AAAA_AAAAUL, "even weeks from 2")]
    public void Weeks_are_named_briefly(ulong bits, string name)
    {
        var week = Small.Courses("a").With(0, e => e with { Weeks = new Weeks(bits) });

        Assert.Equal($"{name} · 1 student", week.Particulars(0, null, 1));
    }

    [Fact]
    public void A_crowded_period_folds_its_exams_away_and_loses_none()
    {
        var view = ViewOf(Small.Exams(1, [.. Enumerable.Repeat("", 25)]), new int[25]);

        var text = Text(Html<Grid>(("View", view)));

        Assert.Contains("E9 15 more E10", text);
        Assert.EndsWith(string.Join(' ', Enumerable.Range(0, 25).Select(e => $"E{e}")), text.Replace("15 more ", ""));
    }

    [Fact]
    public void Events_that_take_turns_in_a_room_do_not_add_up()
    {
        var week = Small
            .Courses("abcdefghijklm", "n")
            .With(0, e => e with { Weeks = Weeks.Of([1]) })
            .With(1, e => e with { Weeks = Weeks.Of([2]) });

        var view = new TimetableView(new Survey(week), week.In((0, 0), (0, 0)));

        Assert.Equal([new RoomUse(0, 1, 0.5), new RoomUse(1, 0, 0)], RoomUse.Of(view));
    }

    [Fact]
    public void Any_two_timetables_can_be_compared()
    {
        var problem = Small.Exams(3, "ab", "c", "b");

        var text = Text(Html<ChangeList>(("Problem", problem), ("Before", Small.At(0, 1, 2)), ("After", Small.At(1, 1, -1))));

        Assert.StartsWith("2 exams changed, which affects 2 students.", text);
        Assert.EndsWith("E0 Moved period 0 period 1 2 E2 Removed period 2 unplaced 1", text);
    }

    [Fact]
    public void The_chart_needs_only_points()
    {
        static string Chart(params ProgressPoint[] points) => Html<ProgressChart>(("Points", points));

        Assert.Equal("The search has no timetable yet.", Text(Chart()));
        Assert.Contains("d=\"M0 100\"", Chart(new ProgressPoint(0, 0, 0)));
        Assert.Contains("d=\"M0 0H50V75H100V100\"", Chart(new(0, 0, 400), new(1, 0, 100), new(2, 0, 0)));
        Assert.StartsWith("Unplaced from 3 to 0 after 2 s", Text(Chart(new(1, 3, 10), new(2, 0, 20))));
    }

    [Fact]
    public void A_page_can_link_every_event_and_needs_no_inline_style_or_handler()
    {
        var survey = new Survey(Small.Session("a", "a", "a") with { Weights = new ExamWeights { TwoInARow = 1 } });
        var view = new TimetableView(survey, Small.At(0, 1, -1), [new(1, 1, 1)], Small.At(2, 1, 0));
        RenderFragment report = builder =>
        {
            builder.OpenComponent<Report>(0);
            builder.AddComponentParameter(1, nameof(Report.View), view);
            builder.CloseComponent();
        };

        var html = Html<CascadingValue<Func<int, string>>>(
            ("Name", EventName.Link),
            ("Value", (int e) => $"events/{e}"),
            ("ChildContent", report)
        );

        Assert.Contains("<a class=\"event\" href=\"events/2\">E2</a>", html);
        Assert.DoesNotContain("<span class=\"event\"", html);
        Assert.Contains("&quot;events/2&quot;", html);
        Assert.DoesNotMatch(@"\s(style|on\w+)=", html);
    }

    [Fact]
    public void A_cohort_has_each_event_of_its_parts_once_in_order_of_time()
    {
        var week = Small.Courses("ab", "b", "c");
        var view = ViewOf(week with { Cohorts = week.Cohorts.Add("Year 1", [0, 1]) }, 4, 2, 0);

        var index = JsonNode.Parse(view.Index.ToJson(null))!;

        var lines = index["kinds"]!["group"]![0]!.AsArray().Skip(1);
        Assert.Equal(["E1", "E0"], lines.Select(line => $"{index["lines"]![(int)line!]![2]}"));
    }

    private static TimetableView ViewOf(Problem problem, params int[] periods) => new(new Survey(problem), Small.At(periods));

    internal static string Html<T>(params (string Name, object? Value)[] parameters)
        where T : IComponent
    {
        using var writer = new StringWriter();
        HtmlReport.Render<T>(writer, parameters.ToDictionary());
        return writer.ToString();
    }

    internal static string Text(string html) =>
        Gaps().Replace(WebUtility.HtmlDecode(Gaps().Replace(html, " ")), " ").Replace(" ,", ",").Trim();

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex Gaps();
}
