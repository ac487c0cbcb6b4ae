using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

public sealed class GeneralRuleTests
{
    [Theory]
    [InlineData("""{"kind": "soon"}""", "kind", "\"soon\" is not a kind of rule. Choose from before, same_time,")]
    [InlineData("""{"kind": "unavailable_teacher"}""", "kind", "this rule is for courses only.")]
    [InlineData("""{"kind": "before", "events": ["E0"]}""", "events", "it names 1, not counting repeats. Give before 2.")]
    [InlineData("""{"kind": "before", "events": ["E0", "E0"]}""", "events", "it names 1, not counting repeats.")]
    [InlineData("""{"kind": "before", "events": ["E0", "E1", "E2"]}""", "events", "it names 3, not counting repeats.")]
    [InlineData("""{"kind": "before", "events": ["E0", "E9"]}""", "events[1]", "there is no exam \"E9\"")]
    [InlineData("""{"kind": "before", "events": ["E0", "E1"], "periods": [0]}""", "periods", "before names no periods.")]
    [InlineData("""{"kind": "pinned_period", "events": ["E0"]}""", "periods", "Give pinned_period at least 1.")]
    [InlineData("""{"kind": "pinned_period", "events": ["E0"], "periods": [9]}""", "periods[0]", "Give from 0 to 8.")]
    [InlineData("""{"kind": "student_load"}""", "parameters.count", "it is missing. Give from 1 to 1,000.")]
    [InlineData("""{"kind": "student_load", "parameters": {"count": 0}}""", "parameters.count", "0 is out of range.")]
    [InlineData("""{"kind": "student_load", "parameters": {"most": 2}}""", "parameters", "has no parameter \"most\".")]
    public void A_faulty_rule_is_refused_by_field_with_a_remedy(string json, string field, string fault)
    {
        var error = Assert.Throws<FieldException>(() => Read(json));

        Assert.Equal($"rules[0].general.{field}", error.Path);
        Assert.Contains(fault, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_parameter_that_is_left_out_has_its_default()
    {
        var limit = Assert.IsType<LoadLimit>(Read("""{"kind": "student_load", "parameters": {"count": 2}}"""));

        Assert.Equal((2, 1, 0), (limit.Most, limit.Days, limit.Students.Length));
    }

    [Fact]
    public void A_pin_is_known_in_either_form_unless_it_has_a_weight()
    {
        var general = new V1.Rule { General = new() { Kind = "pinned_period", Events = { "E1" }, Periods = { 0 } } };
        var dedicated = new V1.Rule { PinnedPeriod = new() { Event = "E2", Periods = { 0 } } };
        var weighted = new V1.Rule(general) { Weight = 3 };

        Assert.Equal(["E1", "E2", null], new[] { general, dedicated, weighted }.Select(rule => rule.PinnedEvent()));
    }

    private static ProblemRule Read(string json)
    {
        V1.Rule[] sent = [new() { General = V1.GeneralRule.Parser.ParseJson(json) }];
        return sent.ToModel(Small.Session("a", "b", "c"), "rules")[0];
    }
}
