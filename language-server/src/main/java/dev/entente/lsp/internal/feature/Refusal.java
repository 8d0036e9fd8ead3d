package dev.entente.lsp.internal.feature;

import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** A request is not carried out, for a reason that the editor shows. */
public final class Refusal extends ResponseErrorException {
  private static final long serialVersionUID = 1L;

  public Refusal(String reason) {
    super(new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
