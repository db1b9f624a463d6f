using GtFep.Experiments.Oracles;

namespace GtFep.Tests.Oracles;

public sealed class AnswerSieveTests
{
    private const string Answer = """{"id": 1, "values": [1, 2], "note": "} [nan] \" {", "loss": NaN}""";
    private static readonly Question Question = new([], "values", 2, _ => "");

    [Theory]
    [InlineData("Loading model... ", "")]
    [InlineData("", " done {in 3 s}")]
    [InlineData("""{"level": "info"}{'a': 1} a 5" disk {"open": """, "")]
    public void An_answer_is_found_amid_other_text(string before, string after)
    {
        var sifted = Sift(before + Answer + after);
        Assert.Equal(new SiftedLine(Likeness.Answer, Answer, before + after), sifted);
        Assert.Equal([1, 2], OracleAnswer.Parse(sifted.Found, 1, Question));
    }

    [Theory]
    [InlineData("Warning: no GPU found")]
    [InlineData("[1/3] loading")]
    [InlineData("[3]")]
    [InlineData("{")]
    [InlineData("{'loss': 0.3, 'values': [1, 2]}")]
    [InlineData("{'id': 1, 'coalitions': [[], ['p1']]}")]
    [InlineData("""{"id": 1, "coalitions": [[], ["p1"]]}""")]
    [InlineData("""{"id": 1, "loss": NaN}""")]
    [InlineData("""{"epoch": 3, "error": 0.25}""")]
    [InlineData("""{"step": 3, "values": [1, 2]}""")]
    [InlineData("""{"level": "warn", "error": "retrying"}""")]
    [InlineData("""{"level": "info", "id": 1, "values": 2}""")]
    [InlineData("""{"event": "reply", "body": {"id": 1, "values": [7, 7]}}""")]
    public void Logs_are_stray(string line) => Assert.Equal(new SiftedLine(Likeness.Stray, "", line), Sift(line));

    [Theory]
    [InlineData("{'id': 1, 'values': [1, 2]}", "double quotes")]
    [InlineData("""{"id": 1, "values": [1, 2""", "not a JSON object")]
    [InlineData("""  "id": 1,""", "one line")]
    [InlineData("[1, 2]", "not a JSON object")]
    [InlineData("""{"values": [1, 2]}""", "without the request's id")]
    [InlineData("""{"id": "1", "values": [1, 2]}""", "not the request's id")]
    [InlineData("""{"id": 1, "value": [1, 2]}""", "a list 'values'")]
    [InlineData("""{"error": "no licence", "code": 3}""", "no licence")]
    [InlineData("""{"error": 3}""", "reported the error")]
    public void What_was_meant_as_an_answer_is_doubted_and_explained(string line, string cause)
    {
        var sifted = Sift(line);
        Assert.Equal(Likeness.Doubtful, sifted.Likeness);
        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => OracleAnswer.Parse(sifted.Found, 1, Question)).Message
        );
    }

    [Fact]
    public void A_late_copy_of_the_last_answer_is_stray() =>
        Assert.Equal(Likeness.Stray, new AnswerSieve(Question, 2, Answer).Sift("sent " + Answer).Likeness);

    private static SiftedLine Sift(string line) => new AnswerSieve(Question, 1, previous: null).Sift(line);
}
