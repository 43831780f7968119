// Calls every operation through the generated client: `java Tour URL [TOKEN]`.

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import ll1.client.ApiClient;
import ll1.client.ApiException;
import ll1.client.api.GrammarsApi;
import ll1.client.api.ServiceApi;
import ll1.client.model.*;

public class Tour {
  static final String GRAMMAR = "E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}";

  public static void main(String[] arguments) throws Exception {
    var client = new ApiClient();
    client.updateBaseUri(arguments.length > 0 ? arguments[0] : "http://127.0.0.1:8000");
    if (arguments.length > 1) {
      client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + arguments[1]));
    }
    var grammars = new GrammarsApi(client);

    var analysis = grammars.analyse(new AnalyseRequest().grammar(GRAMMAR));
    var conflict = analysis.getConflicts().get(0);
    print("follow:", each(analysis.getFollow().get("E"), terminal -> terminal));
    print("cell:", each(analysis.getTable().get("E").get("nb"), number -> number));
    print("conflict:", conflict.getKind(), "on", conflict.getTerminal());

    var automaton = grammars.automaton(new AutomatonRequest().grammar(GRAMMAR).method(LRMethod.SLR1));
    var states = automaton.getStates();
    print("automaton:", automaton.getMethod(), states.size(), "states, E leads to", states.get(0).getGoto().get("E"));

    var nested = grammars.parse(new ParseRequest().grammar(GRAMMAR).source("10 - 3 - 2").method(Method.LALR1));
    print("tree:", brackets(nested.getTree()), "=", nested.getValue(), "by", nested.getMethod());

    var flat = grammars.parse(new ParseRequest().grammar(GRAMMAR).source("10 - 3").tree(TreeForm.FLAT));
    print("flat:", each(flat.getNodes(), node -> node.getSymbol() + "^" + Objects.toString(node.getParent(), "root")));

    var traced = grammars.parse(new ParseRequest()
        .addProductionsItem(new Production().head("S").addBodyItem("a"))
        .addTokensItem(new InputToken().type("a"))
        .trace(true)
        .derivation(ParseRequest.DerivationEnum.LEFTMOST));
    print("trace:", each(traced.getTrace(), TraceRow::getAction));
    print("derivation:", traced.getDerivation().stream().map(form -> String.join(" ", form)).collect(joining(" => ")));

    for (var error : grammars.parse(new ParseRequest().grammar(GRAMMAR).source("10 -\n- 3")).getErrors()) {
      var place = error.getLine() + ":" + error.getColumn();
      var expected = String.join(" ", error.getExpected());
      print(error.getKind(), "error:", place, "found", error.getFound() + ", expected", expected);
    }

    try {
      grammars.parse(new ParseRequest().grammar(GRAMMAR).source("1").convert(false));
    } catch (ApiException refusal) {
      var problem = client.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class);
      print("problem:", problem.getStatus(), problem.getCode(), "in", problem.getConflicts().get(0).getNonterminal());
    }

    var rules = List.of(new TokenRule().name("WORD").pattern("\\w+"));
    var words = grammars.tokens(new TokensRequest().source("été là").tokenRules(rules)).getTokens();
    print("tokens:", each(words, word -> word.getText() + "@" + word.getStart()));

    var converted = grammars.transform(new TransformRequest().grammar(GRAMMAR).addStepsItem(StepName.LEFT_RECURSION));
    var heads = String.join(" ", converted.getGrammar().getNonterminals());
    print("transform:", converted.getSteps().get(0).getStep(), "gives", heads);

    print("generate:", find("^def parse\\b", grammars.generate(new GenerateRequest().grammar(GRAMMAR)).getCode()));

    var table = grammars.export(new ExportRequest().grammar(GRAMMAR).artefact(Artefact.TABLE).format(ExportFormat.CSV));
    print("export:", table.getMediaType());

    var service = new ServiceApi(client);
    print("lexers:", each(service.listLexers().getLexers(), Lexer::getName));
    print("languages:", each(service.listLanguages().getLanguages(), Language::getName));
    print("probes:", service.health().getStatus(), service.readiness().getStatus());
    print("metrics:", find("^ll1_queue_length .*", service.metrics()));
  }

  static String brackets(Node node) {
    var text = node.getText();
    return text != null ? text : node.getSymbol() + "(" + each(node.getChildren(), Tour::brackets) + ")";
  }

  static String find(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).results().findFirst().orElseThrow().group();
  }

  static <T> String each(Collection<T> items, Function<T, Object> shown) {
    return items.stream().map(shown).map(String::valueOf).collect(joining(" "));
  }

  static void print(Object... parts) {
    System.out.println(each(List.of(parts), part -> part));
  }
}
